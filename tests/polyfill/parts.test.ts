// The files together, in any order.
import { expect } from 'chai';
import { REMEMBER } from '../support/bundles.js';
import { itIn, SHAPES, WITH_SIGNAL_OPTION } from '../support/engines.js';
import { dist, POLYFILL } from '../support/page.js';
import { failuresWith } from '../support/suite.js';

describe('the parts', () => {
  const ORDERS = {
    'function-once abort-signal constructors listener-options': [
      ...SHAPES,
      'chromium-45',
      'firefox-68',
    ],
    'listener-options constructors abort-signal function-once': SHAPES,
    'abort-signal-no-fetch once-polyfill': [
      'chromium-53',
      'chromium-66',
      'chromium-108',
      'chromium-121',
    ],
  };
  for (const [order, engines] of Object.entries(ORDERS))
    itIn(engines, `pass what the whole does: ${order}`, async (_, runner) => {
      const parts = order.split(' ').map(dist);
      expect(await failuresWith(runner, parts)).to.eql(await failuresWith(runner, [POLYFILL]));
    });

  itIn(
    ['chromium-80', ...WITH_SIGNAL_OPTION],
    'abort-signal-no-fetch.min.js completes signals, and leaves fetch alone',
    async (inPage, runner) => {
      const small = dist('abort-signal-no-fetch');
      const areKept = () =>
        [fetch, Request, Request.prototype.clone, Response.prototype.text].every((each) =>
          remembered.includes(each),
        );
      expect(await inPage([REMEMBER, small], areKept)).to.equal(true);
      expect(await failuresWith(runner, [small], 'abort/')).to.eql(
        await failuresWith(runner, [dist('abort-signal')], 'abort/'),
      );
      expect(await failuresWith(runner, [small, dist('abort-signal')], 'fetch/')).to.eql(
        await failuresWith(runner, [dist('abort-signal')], 'fetch/'),
      );
    },
  );
});
