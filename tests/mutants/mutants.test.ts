import { expect } from 'chai';
import { itIn } from '../support/engines.js';
import { failuresWith } from '../support/suite.js';
import { FAULTS } from './faults.js';
import { modelWith } from './model.js';

describe('the suite catches wrong implementations', () => {
  itIn(
    ['chromium'],
    'without a fault, the model passes whatever the browser does, and every catching test',
    async (_, runner) => {
      const hostsOwn = await failuresWith(runner, []);
      const catching = Object.values(FAULTS);
      const failures = await failuresWith(runner, modelWith());
      expect(failures.filter((id) => !hostsOwn.includes(id) || catching.includes(id))).to.eql([]);
    },
  );

  for (const [fault, test] of Object.entries(FAULTS)) {
    itIn(['chromium'], `${fault}, by ${test}`, async (_, runner) => {
      expect(await failuresWith(runner, modelWith(fault), test)).to.include(test);
    });
  }
});
