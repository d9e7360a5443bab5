// Hands each test to Mocha under its id.
import type { TestOutcome } from '../support/protocol.js';
import { pageGlobal } from './global.js';
import { announce, endSuite, failureOf, isWatched, outcomes, TEST_LIMIT_MS } from './outcomes.js';

/** Mocha begins from a timer, and its first test is then due at once. */
const START_MS = 3000;

const page = pageGlobal as unknown as { mocha: BrowserMocha & Mocha; Mocha: typeof Mocha };
const { exceptions, fail, noteException, showProgress } = pageGlobal.jobHarness;
const tests = pageGlobal.conformanceTests;
let hasBegun = false;
let done = 0;

page.mocha.setup({
  ui: 'bdd',
  timeout: TEST_LIMIT_MS,
  reporter: function Silent(): void {} as never,
});
tests.forEach(({ id, run }) =>
  it(id, async function () {
    const cannotRun: TestOutcome | undefined = await run();
    if (!cannotRun) return;
    outcomes[id] = cannotRun;
    this.skip();
  }),
);
if (isWatched)
  page.mocha.suite.beforeEach(function (this: Mocha.Context, proceed: Mocha.Done) {
    announce(this.currentTest!.title, () => proceed());
  });

// The browser build's own `run` wants a `location`, which Node lacks.
const runner = page.Mocha.prototype.run.call(page.mocha, endSuite);
// Mocha would blame whichever test is running for an exception from a timer, and may give up.
pageGlobal.onerror = noteException;

runner
  .on('test', () => (hasBegun = true))
  .on('pass', ({ title }) => (outcomes[title] ??= { status: 'pass' }))
  .on('fail', ({ title }, error: unknown) => {
    if (outcomes[title]?.status !== 'fail') outcomes[title] = failureOf(error);
  })
  .on('test end', () => showProgress(++done, runner.total));

setTimeout(() => {
  if (!hasBegun && exceptions.length > 0)
    fail('page-error', `the suite did not start: ${exceptions[exceptions.length - 1]}`);
}, START_MS);
