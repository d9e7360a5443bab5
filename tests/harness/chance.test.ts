// No verdict rests on a race, and each command of a report gives its verdict again.
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import { confirmBrokenTests } from '../../harness/matrix/broken-tests.js';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { changesIn } from '../../harness/results/changes.js';
import { cli, start } from '../support/command.js';
import { itSlowlyIn, needsPosix } from '../support/engines.js';
import { scratch } from '../support/scratch.js';

describe('chance', () => {
  itSlowlyIn(
    ['chromium-80', 'firefox-68', 'chromium'],
    'a subject that pauses before each abort breaks nothing',
    async (_, { engine }) => {
      const cwd = scratch({
        'slow.js': `(function (abort) {
          AbortController.prototype.abort = function () {
            for (var end = Date.now() + 60; Date.now() < end; );
            return abort.apply(this, arguments);
          };
        })(AbortController.prototype.abort);`,
      });
      const args = `run --engine ${engine.id} --scope window --scope worker --grep fetch/ --subject native --subject slow.js`;
      const { cells } = (await cli(args, { cwd })).results();
      const statusesOf = (subject: string) =>
        cells
          .filter((cell) => cell.subject.id === subject)
          .flatMap(({ results }) => results.map((each) => [each.test, each.status, each.unsteady]));
      expect(statusesOf('slow.js')).to.eql(statusesOf('native')).and.have.length.above(30);
    },
  );

  itSlowlyIn(['chromium-64'], 'a collection does not pass for an abort', async () => {
    const peer = require.resolve('abortcontroller-polyfill/dist/polyfill-patch-fetch.js');
    const cwd = scratch({ 'collects.js': 'setInterval(function () { gc(); }, 50);' });
    const subjects = ['polyfill', peer].map((each) => `--subject=${each},collects.js`);
    const args = ['run', '--engine=chromium-64', '--test=fetch/closes-late-response', ...subjects];
    const { cells } = (await cli(args, { cwd })).results();
    expect(cells.map(({ results }) => results[0].status)).to.eql(['pass', 'fail']);
  });

  for (const [again, broke, unsteady] of [
    [{ native: 'pass', mine: 'fail' }, 1, []],
    [{ native: 'pass', mine: 'pass' }, 0, ['mine']],
    [{ native: 'fail', mine: 'fail' }, 0, ['native']],
  ] as const)
    it(`a second run of ${JSON.stringify(again)} leaves ${broke} broken`, async () => {
      const { tests } = loadCatalog([], ['once/runs-once']);
      const cellOf = (id: string, status: string): any => ({
        engine: { id: 'engine', version: '1' },
        subject: { id },
        scope: 'window',
        results: [{ test: tests[0].id, status }],
      });
      const cells = [cellOf('native', 'pass'), cellOf('mine', 'fail')];
      await confirmBrokenTests(cells, tests, async ({ subject: { id } }) => cellOf(id, again[id]));
      expect(changesIn({ cells, tests }).get(cells[1])!.broke).to.have.length(broke);
      const marked = cells.filter(({ results }) => results[0].unsteady);
      expect(marked.map(({ subject, results }) => [subject.id, results[0].status])).to.eql(
        unsteady.map((id) => [id, 'fail']),
      );
    });
});

describe("a report's commands", () => {
  needsPosix();

  itSlowlyIn(['phantomjs'], 'each give the verdict that they are shown for', async () => {
    const cwd = scratch({
      // Each test then fails alike in all three engines, and is broken only in some.
      'no timeout.js': 'if (self.AbortSignal) AbortSignal.timeout = undefined;',
      'none.js': 'self.AbortController = undefined;',
    });
    const flags =
      '--engine phantomjs,jsdom,node --test abort/new-controller --test abort/timeout --subject native --subject none.js';
    const { read } = await cli(`run ${flags} --subject 'no timeout.js'`, { cwd });
    const { cells } = JSON.parse(read('results.json'));
    const { document } = new JSDOM(read('index.html')).window;
    const entries = [...document.querySelectorAll<HTMLElement>('#tests dt:has(.mark)')];
    expect(entries.map(({ textContent }) => /broke/.test(textContent))).to.eql(Array(6).fill(true));
    for (const entry of entries) {
      const { engine, subject } = cells[entry.dataset.cells!];
      let line: Element = entry;
      while (!line.querySelector('kbd')) line = line.nextElementSibling!;
      const command = line.querySelector('kbd')!.textContent;
      const { stdout } = await start('sh', ['-c', command], { cwd }).ended;
      expect(stdout).to.include(subject.id).and.include(engine.id).and.include('1 broken test');
    }
  });
});
