// The suite's entry point in a page: hands each test to Mocha under its id.
import { config } from 'chai';
import { tests } from '../index.js';
import { CannotRun, scope } from './platform.js';
import { findBrokenBasics } from './sanity.js';

config.truncateThreshold = 0;

const { input, fail } = scope.jobHarness;
const fault = findBrokenBasics();
if (fault) fail('broken-add-event-listener', fault);

tests
  .filter(({ id }) => input.ids.indexOf(id) >= 0)
  .forEach(({ id, run }) =>
    it(id, async function () {
      try {
        await run();
      } catch (error) {
        if (!(error instanceof CannotRun)) throw error;
        Object.assign(this.test!, { cannotRun: error });
        this.skip();
      }
    }),
  );
