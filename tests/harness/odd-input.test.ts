// Subjects and files that nobody planned for.
import { chmodSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { cli, startCli } from '../support/command.js';
import { itIn, needsPosix } from '../support/engines.js';
import { scratch } from '../support/scratch.js';

const run = (engine: string) =>
  `run --engine ${engine} --test options/capture-member --subject odd.js`;

function isRunning(pid: number) {
  try {
    // One that has ended may wait for ever to be reaped, in a container.
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

describe('odd subjects', () => {
  itIn(['phantomjs', 'jsdom'], 'one that defines toJSON gets a score', async (_, { engine }) => {
    const cwd = scratch({
      'odd.js': `Array.prototype.toJSON = String.prototype.toJSON = function () { return '[odd]'; };
        Object.defineProperty(Object.prototype, 'toJSON', { value: String, writable: true });`,
    });
    const [{ error, results }] = (await cli(run(engine.id), { cwd })).results().cells;
    expect([error, results.length]).to.eql([undefined, 1]);
  });

  it('one that prints without end is an error in its cell', async () => {
    const cwd = scratch({
      'odd.js': `for (var text = 'x'.repeat(6e4); ; ) try { process.mainModule.require('fs').writeSync(1, text); } catch (full) {}`,
    });
    const { code, results } = await cli(run('node'), { cwd });
    expect([code, results().cells[0].error.message]).to.satisfy(
      ([exit, message]) => exit === 1 && /line end/.test(message),
    );
  });

  it('one that hangs ends when we are killed', async function () {
    if (process.platform !== 'linux') this.skip();
    const cwd = scratch({ pid: '' });
    const hang = `process.mainModule.require('fs').writeFileSync(${JSON.stringify(`${cwd}/pid`)}, String(process.pid)); for (;;);`;
    const { child, ended } = startCli(run('node'), { cwd: scratch({ 'odd.js': hang }) });
    let pid = 0;
    while (!(pid = Number(readFileSync(`${cwd}/pid`, 'utf8')))) await sleep(50);
    expect(isRunning(pid)).to.equal(true);
    child.kill('SIGKILL');
    await ended;
    for (let tries = 0; tries < 200 && isRunning(pid); tries++) await sleep(50);
    expect(isRunning(pid)).to.equal(false);
  });
});

describe('odd files', () => {
  needsPosix();

  for (const link of [symlinkSync, linkSync])
    it(`an update goes through a link of ${link.name}, and keeps the mode`, async () => {
      const cwd = scratch({ 'real.json': '{ "format": 1, "expectations": [] }' });
      chmodSync(`${cwd}/real.json`, 0o640);
      link(`${cwd}/real.json`, `${cwd}/link.json`);
      const args =
        'run --engine node --subject native --without AbortController --test abort/new-controller --expect link.json --update-expectations';
      expect((await cli(args, { cwd })).code).to.equal(0);
      expect(readFileSync(`${cwd}/real.json`, 'utf8')).to.include('abort/new-controller');
      expect(lstatSync(`${cwd}/link.json`).isSymbolicLink()).to.equal(link === symlinkSync);
      expect(statSync(`${cwd}/real.json`).mode & 0o777).to.equal(0o640);
    });

  for (const [cause, text] of Object.entries({
    'nested too deeply': () => '['.repeat(30e6),
    'too large: the limit is 5,000,000 values': () => `[${'{},'.repeat(20e6)}{}]`,
  }))
    it(`one that is ${cause} is refused under a small heap`, async () => {
      const { code, stderr } = await cli(['report', 'odd.json'], {
        cwd: scratch({ 'odd.json': text() }),
        env: { NODE_OPTIONS: '--max-old-space-size=250' },
      });
      expect(stderr).to.include(`odd.json: ${cause}`);
      expect(code).to.equal(2);
    });
});
