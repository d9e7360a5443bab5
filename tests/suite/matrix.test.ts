// The conformance suite itself, in every engine.
import { expect } from 'chai';
import { ENGINES } from '../../harness/engines/table.js';
import { judgeCells } from '../../harness/matrix/judge.js';
import { causesOfFailure } from '../../harness/reports/summary.js';
import { textReport } from '../../harness/reports/text.js';
import { builtInExpectationsFile, readExpectations } from '../../harness/results/expectations.js';
import type { Results } from '../../harness/results/schema.js';
import { UNEXPLAINED } from '../../harness/results/update-expectations.js';
import { confirmBrokenTests } from '../../harness/matrix/broken-tests.js';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { runCell } from '../../harness/matrix/cell.js';
import { builtInSubject } from '../../harness/matrix/subjects.js';
import { cli } from '../support/command.js';
import { CURRENT, EVERY_BROWSER, itIn, SERVER_RUNTIMES } from '../support/engines.js';
import { itSlowly } from '../support/tiers.js';

const { suite, tests } = loadCatalog();
const expectationsOf = (id: string) => readExpectations(builtInExpectationsFile(id)).expectations;

describe('the conformance suite', () => {
  for (const scope of ['window', 'worker'] as const) {
    const ids = scope === 'worker' ? EVERY_BROWSER : ENGINES.map(({ id }) => id);
    // `npm test` runs it in each engine that is at hand, and in the workers of one.
    for (const some of scope === 'window' ? ids.map((id) => [id]) : [ids])
      itIn(some, `${scope}: all as expected, and nothing broken`, async (_, runner) => {
        const run = (id: string, some = tests) =>
          runCell(runner, { subject: builtInSubject(id), scope }, some);
        const cells = [await run('native'), await run('polyfill')];
        await confirmBrokenTests(cells, tests, ({ subject }, some) => run(subject.id, some));
        expect(cells.map(({ error }) => error)).to.eql([undefined, undefined]);
        for (const cell of cells)
          cell.command = ['run', '--engine', cell.engine.id, '--subject', cell.subject.id];
        const judged: Results = { format: 1, suite, tests, cells: judgeCells(cells, tests) };
        expect(causesOfFailure(judged), textReport(judged)).to.eql([]);

        // On a version that our files do not name, a difference is only shown. We still may not lose a fix.
        const [worseUnpatched, worse] = judged.cells.map(({ results }) =>
          results.filter((each) => each.differs && each.status !== 'pass').map(({ test }) => test),
        );
        expect(worse.filter((id) => !worseUnpatched.includes(id))).to.eql([]);

        // A test that does not apply is never unexpected, so watch that few stop applying.
        const [unpatched, polyfilled] = cells.map(({ results }) =>
          results.filter(({ status }) => status === 'not-applicable'),
        );
        expect(polyfilled, 'the same tests apply to both subjects').to.eql(unpatched);
        // WebKit 534's workers can make no event, so they have as little to try as a shell.
        const isBare =
          runner.kind === 'shell' || (runner.engine.id === 'webkit-534' && scope === 'worker');
        const share = isBare ? 0.51 : SERVER_RUNTIMES.includes(runner.engine.id) ? 1 / 2 : 1 / 6;
        expect(unpatched).to.have.length.below(tests.length * share);
      });
  }

  it('no test of the standard fails in all three current browsers', () => {
    const failsUnpatched = (test: string) => (id: string) =>
      expectationsOf(id).some(
        ({ subjects, tests: ids }) => subjects.includes('native') && ids.includes(test),
      );
    const failingEverywhere = tests.filter(({ id }) => CURRENT.every(failsUnpatched(id)));
    expect(failingEverywhere).to.eql(tests.filter(({ proposal }) => proposal));
  });

  it('every expectation has been explained', () => {
    const all = ENGINES.flatMap(({ id }) => expectationsOf(id));
    expect(all.filter(({ reason }) => reason.startsWith(UNEXPLAINED))).to.eql([]);
  });

  itSlowly('the command, with its defaults, runs the browsers and prints the matrix', async () => {
    const { code, output, stdout, results } = await cli(['run']);
    expect(code, output).to.equal(0);
    expect(results().cells.map(({ engine, subject }) => `${engine.id} ${subject.id}`)).to.eql(
      ENGINES.filter(({ isDefault }) => isDefault).flatMap(({ id }) => [
        `${id} native`,
        `${id} polyfill`,
      ]),
    );
    expect(stdout)
      .to.match(/^chromium +\S+ +polyfill /m)
      .and.include('Exit code 0: nothing was unexpected.');
    expect(
      stdout.split('\n').filter((line) => line.length > 100 && !line.includes('apt-get')),
    ).to.eql([]);
  });
});
