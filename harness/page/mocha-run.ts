// Runs the tests that have been registered, and ends the job with their outcomes by title.
import { pageGlobal } from './global.js';
import type { TestOutcome } from '../support/protocol.js';

const page = pageGlobal as unknown as { mocha: Mocha; Mocha: typeof Mocha };
const outcomes: Record<string, TestOutcome> = {};

/** Mocha adds where an uncaught error came from, and that address differs from run to run. */
const stableMessage = (error: unknown): string =>
  String((error as Error | undefined)?.message ?? error).replace(/ \(\S*:\w+\)$/, '');

// The browser build's own `run` wants a `location`, which Node lacks.
page.Mocha.prototype.run
  .call(page.mocha, () => pageGlobal.jobHarness.finish(outcomes))
  .on('pass', (test) => (outcomes[test.title] ??= { status: 'pass' }))
  .on('fail', (test, error) => {
    if (outcomes[test.title]?.status !== 'fail') {
      outcomes[test.title] = { status: 'fail', message: stableMessage(error) };
    }
  })
  .on('pending', (test: Mocha.Test & { cannotRun?: TestOutcome }) => {
    if (test.cannotRun) outcomes[test.title] = test.cannotRun;
  });
