// Engines that are not in our table: commands, emulators' windows, and test runners' environments.
import path from 'node:path';
import { expect } from 'chai';
import { engineById } from '../../harness/engines/groups.js';
import { quote } from 'shlex';
import { commandEngines } from '../../harness/engines/commands.js';
import { recipeIn } from '../docs/documents.js';
import { cli } from '../support/command.js';
import { itIn, useProgram } from '../support/engines.js';
import { THIRD_PARTY } from '../support/page.js';
import { linkFolder, scratch } from '../support/scratch.js';
import { itSlowly } from '../support/tiers.js';

/** In a project that has our packages, and one folder up those that only tests need. */
function project(files: Record<string, string> = {}) {
  const root = scratch(
    Object.fromEntries(
      Object.entries({ ...files, '.keep': '' }).map(([name, text]) => [`app/${name}`, text]),
    ),
  );
  linkFolder(path.resolve(THIRD_PARTY), path.join(root, 'node_modules'));
  linkFolder(path.resolve('node_modules'), path.join(root, 'app/node_modules'));
  return { cwd: path.join(root, 'app') };
}

const statusIn = (cell, id: string) =>
  cell.results.find(({ test }) => test === id)?.status ?? cell.error;
const NODE = quote(process.execPath);

describe('--browser and --runtime', () => {
  it('split a command as a shell would, and expand nothing', async () => {
    const [engine] = commandEngines('runtime', [
      `a\\ b 'c "d' "e \\" f"g $HOME;* 'C:\\bin' {file}`,
    ]);
    const { program, argsFor } = (await engine.obtain()).shell!;
    expect([program, ...argsFor('')]).to.eql(['a b', 'c "d', 'e " fg', '$HOME;*', 'C:\\bin', '']);
  });

  itIn(['chromium-80'], 'run any browser, and what it lacks is a score', async () => {
    const { launch } = await engineById('chromium-80').obtain();
    const browser = () =>
      [launch!.command, ...launch!.args, `--user-data-dir=${scratch()}`, '{url}']
        .map(quote)
        .join(' ');
    const { code, output, results } = await cli(
      `run --browser ${quote(browser())} --browser ${quote(browser())} --grep signal/abort-removes --grep once/runs`,
      { env: launch!.env },
    );
    expect(code, output).to.equal(0);
    const { cells } = results();
    expect(new Set(cells.map(({ engine }) => engine.id)).size).to.equal(2);
    expect(cells[3].engine.name).to.match(/^Chromium 80$/);
    expect(
      cells
        .slice(2)
        .map((cell) => ['once/runs-once', 'signal/abort-removes'].map((id) => statusIn(cell, id))),
    ).to.eql([
      ['pass', 'fail'],
      ['pass', 'pass'],
    ]);
  });

  itSlowly('run a published EventTarget in jsc, which has no DOM and no Node', async function () {
    useProgram(this, 'jsc');
    const { code, output, results } = await cli(
      'run --runtime "jsc {file}" --subject event-target-shim --fail-on broke',
      project(),
    );
    expect(code, output).to.equal(0);
    const statuses = results().cells.map((cell) =>
      ['once/runs-once@constructed', 'once/runs-once'].map((id) => statusIn(cell, id)),
    );
    expect(statuses).to.eql([
      ['missing', 'not-applicable'],
      ['pass', 'not-applicable'],
    ]);
  });

  for (const shell of ['duk', 'mujs', 'gjs', 'rhino']) {
    itSlowly(`run the runtime entry in ${shell}, with no flag`, async function () {
      useProgram(this, shell);
      const { code, output, results } = await cli(['run', '--runtime', `${shell} {file}`]);
      expect(code, output).to.equal(0);
      const standard = results().cells[1].results.filter(
        ({ test }) => !test.startsWith('function-once/'),
      );
      expect(standard.filter(({ status }) => /fail|missing/.test(status))).to.eql([]);
      expect(standard.filter(({ status }) => status === 'pass')).to.have.length.above(140);
    });
  }

  it('run Node itself, whose timers stay its own', async () => {
    const { code, output, results } = await cli(
      `run --runtime ${quote(`${NODE} {file}`)} --subject native --grep fetch/aborted --grep abort/timeout`,
    );
    const [cell] = results().cells;
    expect(
      [code, cell.exceptions, cell.knownExceptions, statusIn(cell, 'fetch/aborted-uses-body')],
      output,
    ).to.eql([0, undefined, undefined, 'pass']);
  });

  for (const lacking of ['', 'delete this.Promise;']) {
    it(`run in a shell that has only print ${lacking}`, async () => {
      const shell = `require('vm').runInNewContext(${JSON.stringify(lacking)} + require('fs').readFileSync(process.argv[2]), { print: console.log });`;
      const command = quote(`${NODE} "my shell.cjs" {file}`);
      const args = `run --runtime ${command} --subject event-target-shim --grep once/`;
      const { output, results } = await cli(args, project({ 'my shell.cjs': shell }));
      expect(
        ['once/runs-once@constructed', 'once/throws@constructed'].map((id) =>
          statusIn(results().cells[0], id),
        ),
        output,
      ).to.eql(['pass', 'pass']);
    });
  }

  for (const [flag, placeholder] of [
    ['--browser', '{url}'],
    ['--runtime', '{file}'],
  ]) {
    for (const [command, error] of [
      ['no-such-program', /would-not-start: there is no command no-such-program/],
      [`${NODE} -e 'console.error("no display"); process.exit(3)'`, /would-not-start: no display/],
      [
        `${NODE} -e 'console.log("waiting"); setInterval(String, 99)'`,
        /never-connected: .* within 4 s. Its output ends: waiting/,
      ],
    ] as const) {
      it(`${flag} says why for ${command}`, async () => {
        const line = quote(`${command} ${placeholder}`);
        const { code, stdout } = await cli(`run ${flag} ${line} --connect-timeout=4`);
        expect(stdout.replace(/\n {4}/g, ' ')).to.match(error);
        expect(code).to.equal(2);
      });
    }
  }
});

describe("an engine module's window", () => {
  const recipe = (name: string) => recipeIn('docs/own-engines.md', name);
  const MODULES = {
    jsdom: `import { JSDOM } from 'jsdom'; export default () => new JSDOM('<body>').window;`,
    'happy-dom': `import { Window } from 'happy-dom'; export default () => new Window();`,
    linkedom: `import { parseHTML } from 'linkedom'; export default () => parseHTML('<html><body></body></html>');`,
    domino: `import domino from 'domino'; export default () => domino.createWindow('<body>');`,
    "the manual's for Jest": recipe('jest-engine.mjs'),
    "the manual's for Vitest": recipe('vitest-engine.mjs'),
  };
  for (const [name, module] of Object.entries(MODULES)) {
    (name === 'jsdom' ? it : itSlowly)(`gets a score: ${name}`, async () => {
      const { code, output, results } = await cli(
        'run --engine ./mine.mjs --subject native',
        project({ 'mine.mjs': module }),
      );
      expect(code, output).to.equal(0);
      const [cell] = results().cells;
      expect(
        ['identity/target-differs', 'event/defaults'].map((id) => statusIn(cell, id)),
      ).not.to.include('not-applicable');
      // domino takes any options object for `capture: true`, so its removal misses.
      expect(
        ['callback/function-this', 'identity/target-differs', 'media-query/change'].map((id) =>
          statusIn(cell, id),
        ),
      ).to.eql(['pass', name === 'domino' ? 'fail' : 'pass', 'not-applicable']);
    });
  }

  it("the manual's plain object of globals needs no window, and can be gated", async () => {
    const options = project({ 'my-dom.mjs': recipe('my-dom.mjs') });
    const args = 'run --engine ./my-dom.mjs --subject native --expect e.json'.split(' ');
    const runs = [await cli([...args, '--update-expectations'], options), await cli(args, options)];
    const ids = ['once/runs-once', 'signal/already-aborted', 'default-passive/wheel'];
    const statuses = ids.map((id) => statusIn(runs[1].results().cells[0], id));
    expect([runs[0].code, runs[1].code, statuses]).to.eql([
      0,
      0,
      ['pass', 'fail', 'not-applicable'],
    ]);
  });
});
