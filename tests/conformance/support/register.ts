// The suite's entry point in a page: offers the chosen tests to the runner.
import { config } from 'chai';
import { tests } from '../index.js';
import { CannotRun, forgetConstructedTarget, scope } from './platform.js';
import { findBrokenBasics } from './sanity.js';

config.truncateThreshold = 0;

const { input, fail, exceptions } = scope.jobHarness;
const fault = findBrokenBasics();
if (fault) fail('broken-add-event-listener', fault);

const nextTick = scope.process?.nextTick;

/** An exception that is reported before any timer could run is the test's own. Node waits a tick. */
async function runWatched(run: () => unknown) {
  const before = exceptions.length;
  const takeReported = () => exceptions.splice(before, exceptions.length)[0];
  forgetConstructedTarget();
  const outcome = new Promise((resolve) => resolve(run()));
  outcome.catch(() => {});
  const reported =
    takeReported() ??
    (nextTick && (await new Promise((resolve) => nextTick(resolve)), takeReported()));
  if (reported) throw new Error(reported);
  return outcome;
}

scope.conformanceTests = tests
  .filter(({ id }) => input.ids.indexOf(id) >= 0)
  .map(({ id, run }) => ({
    id,
    run: () =>
      runWatched(run).then(
        () => undefined,
        (error) => {
          if (error instanceof CannotRun) return error;
          throw error;
        },
      ),
  }));
