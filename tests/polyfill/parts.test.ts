// The files together, in any order.
import { expect } from 'chai';
import { itIn, LEGACY, SHAPES, WITH_SIGNAL_OPTION } from '../support/engines.js';
import { dist, POLYFILL } from '../support/page.js';
import { failuresWith } from '../support/suite.js';

describe('the parts', () => {
  itIn(LEGACY, 'in the other order, pass what the whole passes', async (_, runner) => {
    const parts = ['function-once', 'abort-signal', 'constructors', 'listener-options'].map(dist);
    expect(await failuresWith(runner, parts)).to.eql(await failuresWith(runner, [POLYFILL]));
  });

  itIn(SHAPES, 'and so they do with abort-signal.min.js last', async (_, runner) => {
    const parts = ['listener-options', 'constructors', 'abort-signal', 'function-once'].map(dist);
    expect(await failuresWith(runner, parts)).to.eql(await failuresWith(runner, [POLYFILL]));
  });

  itIn(
    WITH_SIGNAL_OPTION,
    'abort-signal.min.js is all that a newer engine needs',
    async (_, runner) => {
      const parts = ['abort-signal', 'function-once'].map(dist);
      expect(await failuresWith(runner, parts)).to.eql(await failuresWith(runner, [POLYFILL]));
    },
  );
});
