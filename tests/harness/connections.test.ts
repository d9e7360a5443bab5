// What a browser needs of the servers that it gets its jobs from.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { start } from '../support/command.js';
import { itIn, itSlowlyIn } from '../support/engines.js';
import { scratch } from '../support/scratch.js';

/** Logs the limits that a server has when it gets a request. To wait them out would take 90 seconds. */
const SPY = `require('diagnostics_channel').subscribe('http.server.request.start', ({ server }) => {
  const { keepAliveTimeout, headersTimeout, requestTimeout } = server;
  const line = [process.pid, server.address().port, keepAliveTimeout + headersTimeout + requestTimeout];
  require('fs').appendFileSync(__dirname + '/log', line.join(' ') + '\\n');
});`;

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

  for (const [name, words] of Object.entries({
    'the command': 'dist/harness/cli.js run --engine phantomjs --test once/object --out',
    'Karma alone': 'node_modules/karma/bin/karma start karma.conf.cjs --browsers phantomjs --out',
  }))
    itSlowlyIn(['phantomjs'], `close no idle connection, under ${name}`, async () => {
      const folder = scratch({ 'spy.cjs': SPY });
      const env = { NODE_OPTIONS: `--require ${JSON.stringify(path.join(folder, 'spy.cjs'))}` };
      await start(process.execPath, [...words.split(' '), folder], { cwd: '.', env }).ended;
      const servers = new Set(readFileSync(`${folder}/log`, 'utf8').trim().split('\n'));
      expect([...servers].map((line) => line.split(' ')[2])).to.eql(['0', '0']);
    });
});
