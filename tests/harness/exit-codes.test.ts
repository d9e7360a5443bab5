// What makes a run fail, and what does not.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { split } from 'shlex';
import { cli, start } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { linkFolder, scratch } from '../support/scratch.js';
import { withServer } from '../support/server.js';

const FILES = {
  'removes.js': 'delete self.AbortController;',
  'idle.js': '',
  'late.js': 'setTimeout(function () { throw new Error("too late"); }, 0);',
  'empty.mjs': 'export default () => ({});',
  'useless.mjs':
    'export default () => ({ EventTarget: function () { throw new Error("not yet"); } });',
  'loops.js': `var owner = (self.Node || EventTarget).prototype, add = owner.addEventListener;
    owner.addEventListener = function (type, listener) { while (listener && listener.handleEvent); return add.apply(this, arguments); };`,
};

/** Runs each line in one folder, in turn. */
async function runAll(...lines: string[]) {
  const cwd = scratch(FILES);
  const runs: Awaited<ReturnType<typeof cli>>[] = [];
  for (const line of lines) runs.push(await cli(`run ${line}`, { cwd }));
  return { runs, codes: runs.map(({ code }) => code), cwd };
}

describe('the exit code', () => {
  it('is 1 for a test that a subject broke in any way, unless an expectation covers it', async () => {
    const line = '--engine node --subject native --subject removes.js --grep signal/abort';
    const { codes } = await runAll(
      line,
      `${line} --fail-on broke`,
      `${line} --expect e.json --update-expectations`,
      `${line} --expect e.json`,
      `${line} --expect e.json --fail-on broke`,
    );
    expect(codes).to.eql([1, 1, 0, 0, 0]);
  });

  it('with --fail-on broke ignores what fails unpatched too, and runs the unpatched engine to know', async () => {
    const line = '--engine node --grep passive/prevent --grep abort/given --subject';
    const { codes, runs } = await runAll(
      `${line} idle.js`,
      `${line} idle.js --fail-on broke`,
      `${line} removes.js --fail-on broke`,
    );
    expect(codes).to.eql([1, 0, 1]);
    expect(runs[2].results().tests.map(({ id }) => id)).to.include.members([
      'passive/prevent-default',
      'abort/given-reason',
    ]);
  });

  it('with --fail-on broke only shows an exception outside any test, and its last line explains it', async () => {
    const line = '--engine node --subject native --subject late.js --grep abort/timeout';
    const { codes, runs } = await runAll(
      `${line} --fail-on broke`,
      '--engine node --subject late.js --test abort/timeout',
    );
    expect(codes).to.eql([0, 1]);
    expect(runs[0].stdout).to.match(/too late[^]*\nExit code 0: no subject broke a test.\n$/);
    expect(runs[1].stdout).to.match(/\nExit code 1: 1 exception outside any test.\n$/);
  });

  it('is 1, with the cause, where nothing could be judged', async () => {
    const { codes, runs } = await runAll(
      '--engine ./empty.mjs --grep once/',
      '--engine ./useless.mjs --subject native',
      '--engine node --scope worker --grep once/',
      '--engine node --scope worker --scope window --grep once/',
    );
    expect(codes).to.eql([1, 1, 1, 0]);
    expect(runs[0].stdout).to.include('nothing-to-judge: there is no document, EventTarget');
    expect(runs[1].stdout).to.include('nothing-to-judge: no test of the standard passed');
    expect(runs[2].stdout).to.include('workers only in browsers');
  });

  it('is 0 after --update-expectations, for an exception outside any test too', async () => {
    const line = '--engine node --subject late.js --grep abort/timeout --expect e.json';
    const { codes, runs } = await runAll(`${line} --update-expectations`, line);
    expect(codes).to.eql([0, 0]);
    expect(runs[1].stdout).to.match(/Known exceptions outside any test:\n.*too late/);
  });

  it('keeps apart the runs with and without --without, in either order', async () => {
    const plain = '--engine node --subject native --grep abort/ --expect e.json';
    const lines = [plain, `${plain} --without AbortController`];
    for (const order of [lines, lines.toReversed()]) {
      const { codes } = await runAll(
        ...order.map((each) => `${each} --update-expectations`),
        ...lines,
      );
      expect(codes).to.eql([0, 0, 0, 0]);
    }
  });

  it('is 1 when a test that passed no longer applies', async () => {
    const line =
      '--engine ./mine.mjs --subject native --grep targets/port --grep targets/svg --expect e.json';
    const cwd = scratch();
    const runWith = async (globals: string, ...flags: string[]) => {
      writeFileSync(
        path.join(cwd, 'mine.mjs'),
        `export default () => ({ EventTarget, Event, ${globals} });`,
      );
      return cli(['run', ...line.split(' '), ...flags], { cwd });
    };
    expect((await runWith('MessageChannel', '--update-expectations')).code).to.equal(0);
    const { code, stdout } = await runWith('');
    expect([code, stdout.match(/targets\/\w+(?=\n.*\n.*\n +happened: not-applicable)/g)]).to.eql([
      1,
      ['targets/port'],
    ]);
  });

  itIn(
    ['node', 'phantomjs', 'chromium-80'],
    'a test that loops is named, and the others keep their results',
    async (_, { engine }) => {
      const twin = engine.id === 'node' ? '@constructed' : '';
      const ids = ['once/runs-once', 'once/object', 'once/add-after-firing'].map((id) => id + twin);
      const { runs } = await runAll(
        `--engine ${engine.id} --subject polyfill,loops.js --timeout 10 --connect-timeout 90 --test ${ids.join(' --test ')}`,
      );
      const { results } = runs[0].results().cells[0];
      expect([runs[0].code, results.map(({ status }) => status)]).to.eql([
        1,
        ['pass', 'fail', 'pass'],
      ]);
      expect(results[1].message).to.include('endless loop');
    },
  );

  it('a failure says how to run it again, and progress counts as the table does', async () => {
    const { runs, cwd } = await runAll(
      '--engine node --subject ./idle.js --without Request --grep passive/prevent --grep function-once/',
    );
    const { stdout, stderr } = runs[0];
    expect(
      [stderr, stdout].map(
        (text) => /idle.* (\d+\/\d+)/.exec(text.replace(/(\d+\/\d+)  .*/g, '$1'))![1],
      ),
    ).to.eql(['0/1', '0/1']);
    expect(stdout).to.match(
      /test: preventDefault does not cancel.*\n.*expected: a pass\n.*happened: fail: expected true to equal false\n.*step: Inner invoke/,
    );
    const args = split(/again: .*? (run .*)/.exec(stdout)![1]);
    const again = await cli(args, { cwd });
    const file = path.resolve(cwd, args.at(-1)!, 'results.json');
    const [{ without, results }] = JSON.parse(readFileSync(file, 'utf8')).cells;
    expect([again.code, without, results.map(({ test }) => test)]).to.eql([
      1,
      ['Request'],
      ['passive/prevent-default@constructed'],
    ]);
  });
});

describe('the surroundings of a run', () => {
  itIn(
    ['chromium-53', 'chromium-64', 'webkit', 'deno'],
    'a proxy in the environment changes nothing',
    (_, { engine }) =>
      withServer(
        (__, response) => response.writeHead(502).end(),
        async (host) => {
          const env = Object.fromEntries(
            ['http_proxy', 'HTTP_PROXY', 'all_proxy'].map((name) => [name, `http://${host}/`]),
          );
          const { code, output } = await cli(`run --engine ${engine.id} --grep fetch/not-aborted`, {
            env: { ...env, no_proxy: '', NO_PROXY: '' },
          });
          expect(code, output).to.equal(0);
        },
      ),
  );

  itIn(
    ['phantomjs', 'chromium-53'],
    "nor does any character in the package's path",
    async (_, { engine }) => {
      const folder = path.join(scratch(), `a[b] {c,d} (e)*?#%41'"$:`);
      for (const name of [
        'dist',
        'karma.conf.cjs',
        'package.json',
        'tests/conformance/expectations',
      ])
        cpSync(name, path.join(folder, name), { recursive: true });
      linkFolder(path.resolve('node_modules'), path.join(folder, 'node_modules'));
      const args = [
        `${folder}/dist/harness/cli.js`,
        'run',
        `--engine=${engine.id}`,
        '--grep=once/object',
      ];
      const { code, output } = await start(process.execPath, args, { cwd: folder }).ended;
      expect(code, output).to.equal(0);
    },
  );
});
