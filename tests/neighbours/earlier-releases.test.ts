// Each folder in tests/polyfill/released is a release.
import { existsSync, readdirSync } from 'node:fs';
import { expect } from 'chai';
import { itIn, itSlowlyIn } from '../support/engines.js';
import { dist, POLYFILL, released } from '../support/page.js';
import { failuresWith } from '../support/suite.js';

const RELEASES = 'tests/polyfill/released';
/** We supply everything in the first, and complete the engine's own signals in the second. */
const ENGINES = ['qtwebkit', 'chromium-80'];

for (const release of readdirSync(RELEASES)) {
  describe(`beside the release ${release}`, () => {
    itSlowlyIn(
      ENGINES,
      'its full file, in either order, fails nothing that passed with it alone',
      async (_, runner) => {
        const earlier = released('once-polyfill', release);
        const alone = await failuresWith(runner, [earlier]);
        expect(alone).to.include.members(await failuresWith(runner, [earlier, POLYFILL]));
        expect(await failuresWith(runner, [POLYFILL, earlier])).to.eql(
          await failuresWith(runner, [POLYFILL]),
        );
      },
    );

    if (!existsSync(`${RELEASES}/${release}/ponyfill.min.js`)) return;
    itIn(
      ['node', 'hermes'],
      'its ponyfill takes our signals, and ours takes its own, in either order',
      async (inPage) => {
        const both = [released('ponyfill', release), dist('ponyfill')];
        const keep = { code: '(self.copies = self.copies || []).push(OncePonyfill);' };
        const exchange = () =>
          [(self as any).copies, (self as any).copies.slice().reverse()].map(([one, other]) => {
            const [controller, target] = [new one.AbortController(), new other.EventTarget()];
            const signal = other.AbortSignal.any([controller.signal]);
            let calls = 0;
            target.addEventListener('x', () => calls++, { signal: controller.signal });
            [1, 2].forEach(
              () => (target.dispatchEvent(new other.Event('x')), controller.abort('why')),
            );
            return [calls, signal.reason];
          });
        for (const order of [both, both.toReversed()])
          expect(
            await inPage(
              order.flatMap((each) => [each, keep]),
              exchange,
            ),
          ).to.eql(Array(2).fill([1, 'why']));
      },
    );
  });
}

describe('after a release that has wrapped requests', () => {
  itIn(['firefox-91'], 'nothing fails that passed with it alone', async (_, runner) => {
    const earlier = released('once-polyfill', '3d38f77');
    expect(await failuresWith(runner, [earlier], 'fetch/')).to.include.members(
      await failuresWith(runner, [earlier, POLYFILL], 'fetch/'),
    );
  });
});
