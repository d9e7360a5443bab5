// Subjects that misbehave, do nothing, or come as modules and packages.
import path from 'node:path';
import { expect } from 'chai';
import { cli } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { linkFolder, scratch } from '../support/scratch.js';

/** Runs in a project that has these files, and our packages. */
async function judge(args: string, files: Record<string, string | Buffer> = {}) {
  const cwd = scratch(files);
  linkFolder(path.resolve('node_modules'), path.join(cwd, 'node_modules'));
  const run = await cli(`run ${args}`, { cwd });
  expect(run.code, run.output).to.be.below(2);
  return { ...run, cells: run.results().cells };
}

const statusesOf = ({ results }) => results.map(({ status }) => status);

describe('verdicts', () => {
  it('a polyfill that installs nothing is said to, in every report, and --without gives it room', async () => {
    const args = '--engine node --subject event-target-polyfill --grep capture-member@';
    const idle = await judge(args);
    for (const text of [idle.stdout, ...['results.md', 'index.html', 'junit.xml'].map(idle.read)])
      expect(text).to.match(/changed nothing[^]*--without/);
    expect(idle.cells[0].changedNothing).to.equal(true);

    const { cells, stdout } = await judge(`${args} --without EventTarget --subject native`);
    expect(cells.map(statusesOf)).to.eql([['fail'], ['missing']]);
    expect([cells[0].without, cells[0].changedNothing]).to.eql([['EventTarget'], undefined]);
    expect(stdout).to.include('event-target-polyfill (without EventTarget)');
  });

  itIn(
    ['phantomjs', 'qtwebkit', 'chromium-64', 'jsdom'],
    'only a subject that touches the platform has changed it',
    async (_, { engine }) => {
      const { cells } = await judge(
        `--engine ${engine.id} --grep once/runs-once --subject idle.js --subject busy.js`,
        {
          'idle.js': 'var mine = document.createElement("div");',
          'busy.js': 'Event.prototype.preventDefault = function () {};',
        },
      );
      expect(cells.map(({ changedNothing }) => changedNothing)).to.eql([true, undefined]);
    },
  );

  itIn(
    ['node', 'phantomjs'],
    'a constructor that throws is a failure, which quotes it',
    async (_, { engine }) => {
      const { code, cells } = await judge(
        `--engine ${engine.id} --subject typo.js --grep /new-controller`,
        {
          'typo.js':
            'self.EventTarget = self.AbortController = function () { throw new Error("my typo"); };',
        },
      );
      expect([code, cells[0].results]).to.eql([
        1,
        [{ test: 'abort/new-controller', status: 'fail', message: 'my typo', unexpected: true }],
      ]);
    },
  );

  itIn(
    ['node', 'deno', 'bun', 'phantomjs', 'chromium'],
    'exceptions from timers are reported, and change no result',
    async (_, { engine }) => {
      const { code, cells, stdout } = await judge(
        `--engine ${engine.id} --subject native --subject late.js --grep abort/`,
        {
          'late.js':
            '[0, 1, 5, 20].forEach(function (ms) { setTimeout(function () { throw new Error("too late"); }, ms); });',
        },
      );
      expect(statusesOf(cells[1])).to.eql(statusesOf(cells[0]));
      expect(stdout).to.match(/Exceptions outside any test:\n.*too late/);
      expect(code).to.equal(1);
    },
  );

  const PONYFILL = `class EventTarget {
    listeners = [];
    addEventListener(type, listener) { this.listeners.push(listener); }
    dispatchEvent(event) {
      if (!(event instanceof Event)) throw new TypeError('not my event');
      this.listeners.splice(0).forEach((listener) => listener?.(event));
    }
  }
  class Event {}`;
  const FORMS = {
    'esm.js': `${PONYFILL}\nexport { EventTarget, Event };`,
    'common.js': `${PONYFILL}\nmodule.exports = { EventTarget, Event };`,
    'typed.ts': Buffer.from(
      `\uFEFF${PONYFILL}\nconst unused: number = 1;\nexport { EventTarget, Event };`,
      'utf16le',
    ),
    'folder/package.json': '{ "name": "my-target", "exports": "./lib/index.js" }',
    'folder/lib/index.js': `export * from '../../esm.js';`,
  };

  itIn(
    ['node', 'phantomjs', 'chromium-64'],
    'a ponyfill in any form is judged, with its own events',
    async (_, { engine }) => {
      const subjects = ['esm.js', 'common.js', 'typed.ts', 'folder', 'folder/lib/index.js'];
      const { cells, stdout } = await judge(
        `--engine ${engine.id} --grep once/runs-once@ --subject ${subjects.join(' --subject ')}`,
        FORMS,
      );
      expect(cells.map(({ subject }) => subject.id)).to.eql([
        'esm.js',
        'common.js',
        'typed.ts',
        'my-target',
        'my-target/lib/index.js',
      ]);
      for (const { replaced, results, error } of cells) {
        expect(replaced, error?.message).to.eql(['EventTarget', 'Event']);
        expect(results[0].message ?? '').not.to.include('not my event');
      }
      expect(stdout).to.include('its exports replaced EventTarget, Event');
    },
  );

  it("bundling keeps a constructor's name", async () => {
    const { cells } = await judge(
      '--engine node --without EventTarget --grep event-target/instance --subject @ungap/event-target',
    );
    expect([cells[0].replaced, statusesOf(cells[0])]).to.eql([['EventTarget'], ['pass']]);
  });

  it('a script that only guards its use of module is loaded as it is', async () => {
    const code =
      'var mine = this; if (typeof module === "object") module.exports = mine; else Function.once = mine.String;';
    const { cells } = await judge('--engine node --grep once/runs-once@ --subject umd.js', {
      'umd.js': code,
    });
    expect(cells[0].changedNothing).to.equal(undefined);
  });

  it("expectations that know a subject by its file's name alone still match", async () => {
    const known = {
      engine: 'node',
      subjects: ['index.js'],
      scopes: ['window'],
      status: 'fail',
      reason: 'r',
      tests: ['options/capture-member@constructed'],
    };
    const { code, cells } = await judge(
      '--engine node --without EventTarget --grep capture-member@ --expect known.json --subject node_modules/event-target-polyfill/index.js',
      { 'known.json': JSON.stringify({ format: 1, expectations: [known] }) },
    );
    expect([code, cells[0].subject.id]).to.eql([0, 'event-target-polyfill/index.js']);
  });
});
