// What becomes of each test, whichever runner runs it.
import type { SuiteInput, SuiteOutcome, TestOutcome } from '../support/protocol.js';
import { pageGlobal } from './global.js';

export const TEST_LIMIT_MS = 5000;
const MOST_EXCEPTIONS = 10;

const { conformancePrelude } = pageGlobal as unknown as {
  conformancePrelude: Pick<SuiteOutcome, 'replaced' | 'hasChanged' | 'isBare'>;
};
const { exceptions, finish, input, report } = pageGlobal.jobHarness;

export const outcomes: SuiteOutcome['tests'] = {};
export const { isWatched } = input as SuiteInput;

export const failureOf = (error: unknown): TestOutcome => ({
  status: 'fail',
  message: String((error as Error | undefined)?.message ?? error),
});

let previous = '';

/** For a watched run: tells of this test, and of how the one before it went. */
export function announce(starting: string, proceed: () => void): void {
  const tests = previous ? { [previous]: outcomes[previous] } : {};
  previous = starting;
  report({ starting, tests }, proceed);
}

export function endSuite(): void {
  const { replaced, hasChanged, isBare } = conformancePrelude;
  const distinct = exceptions.filter((each, index) => exceptions.indexOf(each) === index);
  finish({
    tests: outcomes,
    replaced,
    hasChanged,
    isBare,
    exceptions: distinct.slice(0, MOST_EXCEPTIONS),
  } satisfies SuiteOutcome);
}
