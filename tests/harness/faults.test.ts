import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import { thisMachine } from '../../harness/engines/machine.js';
import { enginesOn } from '../../harness/engines/table.js';
import { cli, startCli } from '../support/command.js';
import { needsPosix, itIn } from '../support/engines.js';
import { programs, scratch } from '../support/scratch.js';

const FAULTY = {
  'throws.js': 'throw new Error("on load");',
  'syntax.js': 'function (',
  'loops.js': 'for (;;) {}',
  'breaks.js': '(self.Node || EventTarget).prototype.addEventListener = function () {};',
};
const QUICK = '--grep once/runs-once';
const LIMITS = '--timeout=10 --connect-timeout=90';

const fakeBrowser = (script: string) =>
  `${programs({ browser: `#!/bin/sh\n[ "$1" = --version ] && echo 1.0 && exit\n${script}` })}/browser`;

/** The live processes that were started, however indirectly, with this temporary folder. */
const processesUnder = (temp: string) =>
  readdirSync('/proc').filter((pid) => {
    try {
      return ['environ', 'cmdline'].some((file) =>
        readFileSync(`/proc/${pid}/${file}`, 'utf8').includes(temp),
      );
    } catch {
      return false;
    }
  });

async function expectNothingLeft(temp: string) {
  for (let tries = 0; tries < 50 && processesUnder(temp).length > 0; tries++) await sleep(100);
  expect(processesUnder(temp)).to.eql([]);
}

describe('faults', () => {
  needsPosix();
  itIn(
    ['phantomjs', 'chromium', 'node', 'jsdom'],
    'each faulty subject is a named error, and the other cells are saved',
    async (_, { engine }) => {
      const subjects = [...Object.keys(FAULTY), 'polyfill'].join(' --subject ');
      const { code, results } = await cli(
        `run --engine ${engine.id} ${LIMITS} ${QUICK} --subject ${subjects}`,
        { cwd: scratch(FAULTY) },
      );
      const { cells } = results();
      expect(cells.map(({ error }) => error?.name)).to.eql([
        'subject-threw',
        'subject-threw',
        'timeout',
        'broken-add-event-listener',
        undefined,
      ]);
      expect(cells[0].error.message).to.match(/^throws\.js: .*on load/);
      expect(cells[1].error.message).to.match(/^syntax\.js: .*SyntaxError/);
      expect(cells[4].results.at(-1).status).to.equal('pass');
      expect(code).to.equal(1);
    },
  );

  itIn(['chromium-80'], 'a subject that throws in a worker is a named error too', async () => {
    const { results } = await cli('run --engine chromium-80 --scope worker --subject throws.js', {
      cwd: scratch(FAULTY),
    });
    expect(results().cells[0].error).to.include({ name: 'subject-threw' });
  });

  for (const [name, script, limit = ''] of [
    ['would-not-start', 'echo no display >&2; exit 1'],
    ['never-connected', 'sleep 600', '--connect-timeout=8'],
  ]) {
    it(`a browser that ${name} is that error, and exit 2 when it was named`, async () => {
      const TMPDIR = scratch();
      const args = `run --engine chromium,node ${limit} ${QUICK}`;
      const { code, results } = await cli(args, {
        env: { CHROME_BIN: fakeBrowser(script), TMPDIR },
      });
      expect(results().cells.map(({ error }) => error?.name)).to.eql([
        name,
        name,
        undefined,
        undefined,
      ]);
      expect(code).to.equal(2);
      if (name === 'would-not-start')
        expect(results().cells[0].error.message).to.match(/no display[^]*set CHROME_BIN/);
      if (process.platform === 'linux') await expectNothingLeft(TMPDIR);
    });
  }

  it('a program that is only asked something leaves no process behind either', async function () {
    if (process.platform !== 'linux') this.skip();
    const TMPDIR = scratch();
    const PATH = `${programs({ bun: '#!/bin/sh\nsleep 600 &\necho 1.0' })}:${process.env.PATH}`;
    const { stdout } = await cli(['engines'], { env: { PATH, TMPDIR } });
    expect(stdout).to.match(/^bun .* 1\.0 +ready/m);
    await expectNothingLeft(TMPDIR);
  });

  for (const flags of ['--timeout=1', '--timeout=30 --connect-timeout=1']) {
    it(`a browser has one second to connect with ${flags}`, async () => {
      const { results } = await cli(`run --engine chromium ${flags}`, {
        env: { CHROME_BIN: fakeBrowser('sleep 600') },
      });
      expect(results().cells[0].error.message).to.equal('the browser did not connect within 1 s');
    });
  }

  it('an installed Chromium loses its sandbox only if it cannot have one, and that is said', async () => {
    const NO_SANDBOX = 'echo "[1:FATAL:zygote_host] No usable sandbox!" >&2; exit 1';
    const { getuid } = process;
    const { error } = console;
    const said: string[] = [];
    const flagsWith = async (script: string) => {
      const machine = {
        ...thisMachine(),
        platform: 'linux',
        env: { CHROME_BIN: fakeBrowser(script) },
      };
      const chromium = enginesOn(machine as any).find(({ id }) => id === 'chromium')!;
      return (await chromium.obtain()).launch!.args;
    };
    Object.assign(process, { getuid: () => 1000 });
    console.error = (text) => said.push(text);
    try {
      expect(await flagsWith('exit 0')).not.to.include('--no-sandbox');
      expect(await flagsWith('echo no display >&2; exit 1')).not.to.include('--no-sandbox');
      expect(said).to.eql([]);
      expect(await flagsWith(NO_SANDBOX)).to.include('--no-sandbox');
      expect(said.join()).to.match(/It said: No usable sandbox!\n.*chromium-sandbox/);
    } finally {
      Object.assign(process, { getuid });
      console.error = error;
    }
  });

  itIn(
    ['phantomjs', 'chromium-64'],
    'a browser that crashes is that error, and is started again',
    async (_, { engine }, context) => {
      if (process.platform !== 'linux') context.skip();
      const TMPDIR = scratch();
      const run = startCli(
        `run --engine ${engine.id} ${QUICK} ${LIMITS} --subject native --subject loops.js --subject polyfill`,
        { cwd: scratch(FAULTY), env: { TMPDIR } },
      );
      await run.waitForOutput(/\[1\/3\]/);
      const browser = processesUnder(TMPDIR).find((pid) =>
        /^[^\0 ]*(phantomjs|chromium)[\0 ]/.test(readFileSync(`/proc/${pid}/cmdline`, 'utf8')),
      );
      process.kill(Number(browser), 'SIGKILL');
      const { results } = await run.ended;
      expect(results().cells.map(({ error }) => error?.name)).to.eql([
        undefined,
        'crashed',
        undefined,
      ]);
    },
  );

  itIn(
    // One for each way to start a program.
    ['webkit-534', 'phantomjs', 'chromium-53', 'chromium', 'firefox', 'webkit', 'node'],
    'Ctrl-C leaves no process and no profile behind',
    async (_, { engine }, context) => {
      if (process.platform !== 'linux') context.skip();
      const TMPDIR = scratch();
      const run = startCli(
        `run --engine ${engine.id} ${QUICK} --subject native --subject loops.js`,
        { cwd: scratch(FAULTY), env: { TMPDIR } },
      );
      await run.waitForOutput(/\[1\/2\]/);
      await sleep(500);
      expect(processesUnder(TMPDIR)).to.have.length.above(1);
      run.child.kill('SIGINT');
      expect((await run.ended).code).to.equal(130);
      await expectNothingLeft(TMPDIR);
      expect(readdirSync(TMPDIR)).to.eql([]);
    },
  );
});
