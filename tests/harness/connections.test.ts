// What a browser needs of the servers that it gets its jobs from.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { start } from '../support/command.js';
import { itIn, itSlowlyIn } from '../support/engines.js';
import { scratch } from '../support/scratch.js';

/** Node gives a silent connection a minute, and looks every half minute. */
const BEYOND_NODES_LIMITS_MS = 92_000;

/** Returns a function that says whether the server has left the connection alone. */
async function connect(address: string, isUsed: boolean) {
  const { hostname, port, pathname } = new URL(address);
  const socket = net.connect(Number(port), hostname);
  await once(socket, 'connect');
  if (isUsed) socket.write(`HEAD ${pathname} HTTP/1.1\r\nHost: ${hostname}\r\n\r\n`);
  let state = 'open';
  socket.resume().on('close', () => (state = 'closed'));
  return () => (socket.destroy(), state);
}

describe('our servers', () => {
  itIn(
    ['chromium'],
    "Karma listens on a port of the system's choice, since browsers refuse some others",
    async (inPage, _, context) => {
      if (process.platform !== 'linux') context.skip();
      const range = readFileSync('/proc/sys/net/ipv4/ip_local_port_range', 'utf8');
      const [least, most] = range.split(/\s+/).map(Number);
      expect(await inPage([], () => Number(location.port))).to.be.within(least, most);
    },
  );

  itSlowlyIn(['qtwebkit'], 'an idle connection stays open, used or not', async (inPage) => {
    const cwd = scratch({
      'karma.conf.js': `module.exports = (config) => {
        require(${JSON.stringify(path.resolve('karma.conf.cjs'))})(config);
        config.set({ browsers: ['qtwebkit'], singleRun: false });
      };`,
    });
    const bareKarma = start(path.resolve('node_modules/.bin/karma'), ['start'], { cwd });
    try {
      const [, bare] = await bareKarma.waitForOutput(/started at (http:\S+\/)/);
      const [karma, site] = await inPage([], () => [location.href, transfer('whole')]);
      const ends = await Promise.all(
        [site, new URL('/', karma).href, bare].flatMap((address) =>
          [false, true].map((isUsed) => connect(address, isUsed)),
        ),
      );
      await sleep(BEYOND_NODES_LIMITS_MS);
      expect(ends.map((end) => end())).to.eql(Array(6).fill('open'));
    } finally {
      bareKarma.child.kill('SIGINT');
      await bareKarma.ended;
    }
  });
});
