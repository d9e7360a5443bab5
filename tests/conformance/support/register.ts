// The suite's entry point in a page: hands each test to Mocha under its id.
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

tests
  .filter(({ id }) => input.ids.indexOf(id) >= 0)
  .forEach(({ id, run }) =>
    it(id, async function () {
      try {
        await runWatched(run);
      } catch (error) {
        if (!(error instanceof CannotRun)) throw error;
        Object.assign(this.test!, { cannotRun: error });
        this.skip();
      }
    }),
  );
