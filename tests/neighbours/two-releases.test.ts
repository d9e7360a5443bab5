// Two releases on one page share no records: to each, the other is another library.
import { expect } from 'chai';
import { itIn, SHAPES } from '../support/engines.js';
import { dist, otherRelease, POLYFILL } from '../support/page.js';
import { failuresWith } from '../support/suite.js';

describe('beside another release', () => {
  const OTHER = otherRelease('once-polyfill');

  itIn([...SHAPES, 'firefox-91'], 'the full file fails no more than alone', async (_, runner) => {
    expect(await failuresWith(runner, [OTHER, POLYFILL])).to.eql(
      await failuresWith(runner, [POLYFILL]),
    );
  });

  itIn(['react-native-0.81', 'hermes'], 'nor does the runtime entry', async (_, runner) => {
    expect(await failuresWith(runner, [otherRelease('runtime'), dist('runtime')])).to.eql(
      await failuresWith(runner, [dist('runtime')]),
    );
  });

  itIn(['node'], 'only a copy of the same release takes our events', async (inPage) => {
    const keep = { code: 'self.first = OncePonyfill;' };
    const exchange = () => {
      const { first, OncePonyfill } = self as any;
      return errorOf(() => new first.EventTarget().dispatchEvent(new OncePonyfill.Event('x')));
    };
    expect(await inPage([dist('ponyfill'), keep, dist('ponyfill')], exchange)).to.equal('none');
    expect(await inPage([otherRelease('ponyfill'), keep, dist('ponyfill')], exchange)).to.equal(
      'TypeError',
    );
  });

  itIn(
    ['node', 'hermes'],
    'its ponyfill takes our signals, and ours takes its own, in either order',
    async (inPage) => {
      const both = [otherRelease('ponyfill'), dist('ponyfill')];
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
