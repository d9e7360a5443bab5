// The conformance suite itself, in every engine.
import { expect } from 'chai';
import { ENGINES } from '../../harness/engines/table.js';
import {
  builtInExpectationsFile,
  judge,
  loadBuiltInExpectations,
  readExpectations,
} from '../../harness/results/expectations.js';
import { describeUnexpected, totalsOf, unexpectedIn } from '../../harness/results/totals.js';
import { UNEXPLAINED } from '../../harness/results/update-expectations.js';
import { loadCatalog } from '../../harness/runner/catalog.js';
import { runCell } from '../../harness/runner/cell.js';
import { loadSubjects } from '../../harness/runner/subjects.js';
import { cli, start } from '../support/command.js';
import { ALL, CURRENT, itIn } from '../support/engines.js';

const { tests } = loadCatalog();
const expectationsOf = (id: string) => readExpectations(builtInExpectationsFile(id)).expectations;

describe('the conformance suite', () => {
  for (const subject of loadSubjects(['native', 'polyfill'])) {
    for (const scope of ['window', 'worker'] as const) {
      const ids = scope === 'worker' ? ALL : ENGINES.map(({ id }) => id);
      itIn(ids, `${subject.id}, ${scope}: all as expected`, async (_, runner) => {
        const cell = await runCell(runner, subject, scope, tests);
        expect(cell.error).to.equal(undefined);
        const judged = judge(cell, tests, loadBuiltInExpectations(cell));
        expect(
          unexpectedIn(judged).map((result) => `${result.test}: ${describeUnexpected(result)}`),
        ).to.eql([]);
        // A test that does not apply is never unexpected, so watch that few stop applying.
        expect(totalsOf(cell, tests)['not-applicable']).to.be.below(
          tests.length / (runner.engine.id === 'node' ? 2 : 10),
        );
      });
    }
  }

  it('no test of the standard fails in all three current browsers', () => {
    const failsUnpatched = (test: string) => (id: string) =>
      expectationsOf(id).some(
        ({ subjects, tests: ids }) => subjects.includes('native') && ids.includes(test),
      );
    const failingEverywhere = tests.filter(({ id }) => CURRENT.every(failsUnpatched(id)));
    expect(failingEverywhere).to.eql(tests.filter(({ proposal }) => proposal));
  });

  it('every expectation names real tests, and has been explained', () => {
    const all = ENGINES.flatMap(({ id }) => expectationsOf(id));
    expect(
      all.flatMap((each) => each.tests).filter((id) => !tests.some((test) => test.id === id)),
    ).to.eql([]);
    expect(all.filter(({ reason }) => reason.startsWith(UNEXPLAINED))).to.eql([]);
  });

  it('the command, with its defaults, runs the browsers and prints the matrix', async () => {
    const { code, output, stdout, results } = await cli(['run']);
    expect(code, output).to.equal(0);
    expect(results().cells.map(({ engine, subject }) => `${engine.id} ${subject.id}`)).to.eql(
      ALL.flatMap((id) => [`${id} native`, `${id} polyfill`]),
    );
    const [unpatched, polyfilled] = ['native', 'polyfill'].map((id) =>
      results()
        .cells.filter(({ subject }) => subject.id === id)
        .map((cell) => cell.results.filter(({ status }) => status === 'not-applicable')),
    );
    expect(polyfilled, 'the same tests apply to every subject').to.eql(unpatched);
    expect(stdout)
      .to.include('Function.once (proposal)')
      .and.match(/^chromium +\S+ +polyfill /m);
  });

  itIn(['phantomjs'], 'npx karma start works too', async () => {
    const { code, output } = await start(
      'npx',
      ['karma', 'start', '--browsers', 'phantomjs', '--no-colors'],
      { cwd: process.cwd() },
    ).ended;
    expect(code, output).to.equal(0);
    expect(output).to.match(
      new RegExp(`Executed \\d+ of ${2 * tests.length} \\(skipped \\d+\\) SUCCESS`),
    );
  });

  itIn(
    ['phantomjs', 'chromium-80', 'firefox', 'node'],
    'ten runs give the same results',
    async (_, runner) => {
      const seen = new Set<string>();
      const subjects = loadSubjects(['native', 'polyfill']);
      for (let run = 0; run < 10; run++) {
        for (const subject of subjects)
          seen.add(JSON.stringify(await runCell(runner, subject, 'window', tests)));
      }
      expect(seen.size).to.equal(subjects.length);
    },
  );
});
