// Runs the tests in a shell. Mocha's bundle needs more than ES5: Duktape, MuJS and Rhino each fail to load it.
import type { TestOutcome } from '../support/protocol.js';
import { pageGlobal } from './global.js';
import { announce, endSuite, failureOf, isWatched, outcomes, TEST_LIMIT_MS } from './outcomes.js';

// oxlint-disable-next-line unbound-method -- a test may replace them
const { clearTimeout, conformanceTests: tests, setTimeout } = pageGlobal;

function runTest(index: number): void {
  const { id, run } = tests[index]!;
  function settle(outcome: TestOutcome = { status: 'pass' }): void {
    if (outcomes[id]) return;
    outcomes[id] = outcome;
    clearTimeout(limit);
    setTimeout(() => runFrom(index + 1), 0);
  }
  const limit = setTimeout(
    () => settle(failureOf(`it did not end within ${TEST_LIMIT_MS} ms`)),
    TEST_LIMIT_MS,
  );
  run().then(settle, (error: unknown) => settle(failureOf(error)));
}

function runFrom(index: number): void {
  if (index === tests.length) endSuite();
  else if (isWatched) announce(tests[index]!.id, () => runTest(index));
  else runTest(index);
}

setTimeout(() => runFrom(0), 0);
