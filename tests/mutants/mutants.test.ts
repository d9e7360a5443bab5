import { expect } from 'chai';
import { itIn, skipOrFail } from '../support/engines.js';
import { failuresWith } from '../support/suite.js';
import { FAULTS } from './faults.js';
import { modelWith } from './model.js';

describe('the suite catches wrong implementations', () => {
  itIn(
    ['chromium'],
    'without a fault, the model passes whatever the browser does',
    async (_, runner) => {
      expect(await failuresWith(runner, [])).to.include.members(
        await failuresWith(runner, modelWith()),
      );
    },
  );

  for (const [fault, test] of Object.entries(FAULTS)) {
    itIn(['chromium'], `${fault}, by ${test}`, async (_, runner, context) => {
      // The model leaves much to the browser, and a test that fails either way shows nothing.
      if ((await failuresWith(runner, modelWith())).includes(test))
        skipOrFail(
          context,
          'a mutant',
          `Chromium ${runner.engine.version} fails it without the fault`,
        );
      expect(await failuresWith(runner, modelWith(fault), test)).to.include(test);
    });
  }
});
