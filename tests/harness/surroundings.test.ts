// A fault of the surroundings is never the subject's.
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import net from 'node:net';
import { expect } from 'chai';
import { engineById } from '../../harness/engines/groups.js';
import { cli, start } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { scratch } from '../support/scratch.js';
import { withServe } from './serving.js';

/** A proxy on loopback. When a request matches `trigger`, `spoil` gets the line, once. */
async function withProxy(
  address: string,
  trigger: RegExp,
  spoil: (line) => void,
  body: (address: string) => Promise<void>,
) {
  const { port, pathname } = new URL(address);
  const line = { sockets: new Set<net.Socket>(), isDown: false, latest: undefined as any };
  let isSpoilt = false;
  const proxy = net.createServer((client) => {
    if (line.isDown) return void client.destroy();
    const server = net.connect(Number(port), '127.0.0.1');
    for (const [one, other] of [
      [client, server],
      [server, client],
    ]) {
      line.sockets.add(one.on('error', () => {}).on('close', () => other.destroy()));
      one.pipe(other);
    }
    client.on('data', (chunk) => {
      if (isSpoilt || !trigger.test(String(chunk))) return;
      [isSpoilt, line.latest] = [true, server];
      spoil(line);
    });
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  try {
    await body(`http://127.0.0.1:${(proxy.address() as net.AddressInfo).port}${pathname}`);
    expect(isSpoilt).to.equal(true);
  } finally {
    proxy.close();
    line.sockets.forEach((socket) => socket.destroy());
  }
}

function cut(line) {
  line.isDown = true;
  line.sockets.forEach((socket) => socket.destroy());
  setTimeout(() => (line.isDown = false), 400);
}

describe("a device's line", () => {
  const CASES: Record<string, (line) => void> = {
    "is cut during the polyfill's fetch tests": cut,
    'stalls for one response': ({ latest }) => latest.unpipe(),
  };
  for (const [title, spoil] of Object.entries(CASES)) {
    itIn(['chromium-80'], `${title}, and no result changes`, () =>
      withServe(
        ['--subject', 'polyfill', '--subject', 'polyfill,polyfill', '--grep', 'fetch/body-'],
        (direct, serve) =>
          withProxy(direct, /transfer\/stall/, spoil, async (address) => {
            const { command, args, env } = (await engineById('chromium-80').obtain()).launch!;
            const device = start(command, [...args, `--user-data-dir=${scratch()}`, address], {
              env,
            });
            await serve
              .waitForOutput(/Saved as device-1|Not saved/)
              .finally(() => device.child.kill());
            const [disturbed, undisturbed] = serve
              .results()
              .cells.map(({ results }) => results.map(({ status }) => status));
            expect(undisturbed).to.include('pass').and.not.include('fail');
            expect(disturbed).to.eql(undisturbed);
          }),
      ),
    );
  }
});

describe('the command names the cause', () => {
  itIn(['phantomjs'], 'when an exception stops the suite from starting', async () => {
    const cwd = scratch({
      'at-once.js':
        "Object.defineProperty(window, 'mocha', { set: function () { throw new Error('no mocha'); } });",
      'later.js':
        "var mocha; Object.defineProperty(window, 'Mocha', { set: function (Mocha) { Mocha.Runner.immediately = function () { setTimeout(function () { throw new Error('no start'); }, 0); }; Object.defineProperty(window, 'Mocha', { value: Mocha }); }, configurable: true });",
    });
    const args = 'run --engine phantomjs --subject at-once.js --subject later.js';
    const errors = (await cli(args, { cwd }))
      .results()
      .cells.map(({ error }) => `${error.name}: ${error.message}`);
    expect(errors[0]).to.match(/^page-error: .*no mocha/);
    expect(errors[1]).to.match(/^page-error: .*no start/);
  });

  it('when the temporary folder cannot take its files, and leaves none', async () => {
    const temp = scratch({
      'full.cjs': `const fs = require('fs'), write = fs.writeFileSync;
        fs.writeFileSync = (file, text) => {
          if (!/job\\.json$/.test(file)) return write(file, text);
          write(file, '');
          throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
        };`,
    });
    const env = {
      TMPDIR: temp,
      TEMP: temp,
      NODE_OPTIONS: `--require ${JSON.stringify(`${temp}/full.cjs`)}`,
    };
    const { code, stderr } = await cli('run --engine node', { env });
    expect(stderr).to.match(
      /^once-conformance: the temporary folder .* the disk is full; make room[^\n]*\n$/,
    );
    expect([code, readdirSync(temp)]).to.eql([2, ['full.cjs']]);
  });
});
