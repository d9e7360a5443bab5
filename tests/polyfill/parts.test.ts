// The files together, in any order.
import { expect } from 'chai';
import { itIn, SHAPES, WITH_SIGNAL_OPTION } from '../support/engines.js';
import { dist, POLYFILL, script } from '../support/page.js';
import { failuresWith } from '../support/suite.js';

describe('the parts', () => {
  itIn(
    [...SHAPES, 'chromium-45', 'firefox-68'],
    'in the other order, pass what the whole passes',
    async (_, runner) => {
      const parts = ['function-once', 'abort-signal', 'constructors', 'listener-options'].map(dist);
      expect(await failuresWith(runner, parts)).to.eql(await failuresWith(runner, [POLYFILL]));
    },
  );

  itIn(SHAPES, 'and so they do with abort-signal.min.js last', async (_, runner) => {
    const parts = ['listener-options', 'constructors', 'abort-signal', 'function-once'].map(dist);
    expect(await failuresWith(runner, parts)).to.eql(await failuresWith(runner, [POLYFILL]));
  });

  itIn(
    ['chromium-53', 'chromium-66', 'chromium-108', 'chromium-121'],
    'the full file completes fetch after abort-signal-no-fetch.min.js',
    async (_, runner) => {
      expect(await failuresWith(runner, [dist('abort-signal-no-fetch'), POLYFILL])).to.eql(
        await failuresWith(runner, [POLYFILL]),
      );
    },
  );

  itIn(
    ['chromium-80', ...WITH_SIGNAL_OPTION],
    'abort-signal-no-fetch.min.js completes signals, and leaves fetch alone',
    async (inPage, runner) => {
      const remember = script(() => {
        const page = self as any;
        page.members = () => [fetch, Request, Request.prototype.clone, Response.prototype.text];
        page.before = page.members();
      });
      const small = dist('abort-signal-no-fetch');
      const isKept = () => {
        const { members, before } = self as any;
        return members().every((each, index) => each === before[index]);
      };
      expect(await inPage([remember, small], isKept)).to.equal(true);
      expect(await failuresWith(runner, [small], 'abort/')).to.eql(
        await failuresWith(runner, [dist('abort-signal')], 'abort/'),
      );
      expect(await failuresWith(runner, [small, dist('abort-signal')], 'fetch/')).to.eql(
        await failuresWith(runner, [dist('abort-signal')], 'fetch/'),
      );
    },
  );
});
