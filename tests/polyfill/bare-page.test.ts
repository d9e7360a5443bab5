import { expect } from 'chai';
import { REMEMBER } from '../support/bundles.js';
import { ALL, CURRENT, itIn, LEGACY } from '../support/engines.js';
import { dist, POLYFILL, script } from '../support/page.js';

const useEverything = () => {
  const target = self.document ? document.createElement('div') : new EventTarget();
  const controller = new AbortController();
  const log: string[] = [];
  target.addEventListener('ping', () => log.push('once'), { once: true });
  target.addEventListener('ping', () => log.push('signal'), { signal: controller.signal });
  target.addEventListener('ping', (event) => event.preventDefault(), { passive: true });
  const notCanceled = target.dispatchEvent(new CustomEvent('ping', { cancelable: true }));
  controller.abort();
  fire(target);
  const double = (Function as any).once((value) => value * 2);
  return [log, notCanceled, controller.signal.reason.name, double(1), double(2)];
};
const EVERYTHING_WORKS = [['once', 'signal'], true, 'AbortError', 2, 2];

const rememberKeys = script(() => {
  const page = self as any;
  page.keys = () =>
    [page, document.body, newEvent(), {}, Function, () => {}].map((object) => {
      const keys: string[] = [];
      for (const key in object) if (!/^(keys|before)$/.test(key)) keys.push(key);
      return keys.sort().join();
    });
  page.before = page.keys();
});

const changes = () => countChanges();

describe('the minified files in a bare page', () => {
  itIn(ALL, 'one script tag gives every feature', async (inPage) => {
    expect(await inPage([POLYFILL], useEverything)).to.eql(EVERYTHING_WORKS);
  });

  itIn(ALL, 'so it does in a dedicated worker', async (inPage) => {
    expect(await inPage([POLYFILL], useEverything, { scope: 'worker' })).to.eql(EVERYTHING_WORKS);
  });

  itIn(ALL, 'so it does under a strict Content-Security-Policy', async (inPage) => {
    const policy = { contentSecurityPolicy: "default-src 'none'; script-src 'self'" };
    expect(await inPage([POLYFILL], useEverything, policy)).to.eql(EVERYTHING_WORKS);
    const runsInlineScript = () => {
      const tag = document.createElement('script');
      tag.text = 'self.ran = true';
      document.body.appendChild(tag);
      return 'ran' in self;
    };
    const ran = [await inPage([], runsInlineScript), await inPage([], runsInlineScript, policy)];
    expect(ran, 'the policy is in force').to.eql([true, false]);
  });

  itIn(
    ['phantomjs'],
    'it needs no WeakMap, Map, Symbol or Promise, and adds none',
    async (inPage) => {
      const present = await inPage([POLYFILL], () =>
        ['WeakMap', 'Map', 'Symbol', 'Promise'].filter((name) => name in self),
      );
      expect(present).to.eql([]);
    },
  );

  itIn(LEGACY, 'listener-options.min.js stands alone, and adds no constructor', async (inPage) => {
    const result = await inPage([REMEMBER, dist('listener-options')], () => {
      let calls = 0;
      addEventListener('ping', () => calls++, { once: true });
      fire(window);
      fire(window);
      return [calls, remembered.indexOf(self.AbortController) >= 0, 'once' in Function];
    });
    expect(result).to.eql([1, true, false]);
  });

  itIn(LEGACY, 'constructors.min.js stands alone', async (inPage) => {
    const result = await inPage([dist('constructors')], () => {
      const controller = new AbortController();
      let heard;
      controller.signal.onabort = (event) => (heard = (event.target as AbortSignal).reason);
      controller.abort('why');
      return [heard, document instanceof EventTarget];
    });
    expect(result).to.eql(['why', true]);
  });

  itIn(CURRENT, 'where all is native, nothing is replaced', async (inPage) => {
    expect(await inPage([REMEMBER, POLYFILL], changes)).to.equal(0);
  });

  itIn(['chromium-80'], 'a partial AbortController is completed, not replaced', async (inPage) => {
    const kept = await inPage([REMEMBER, POLYFILL], () =>
      [Event.prototype.preventDefault, EventTarget, AbortController, AbortSignal].map((each) =>
        remembered.includes(each),
      ),
    );
    expect(kept).to.eql([true, true, true, true]);
  });

  itIn(LEGACY, 'loading twice changes nothing more', async (inPage) => {
    expect(await inPage([REMEMBER, POLYFILL], changes)).to.be.above(0);
    expect(
      await inPage([POLYFILL, REMEMBER, POLYFILL, dist('listener-options')], changes),
    ).to.equal(0);
  });

  itIn(ALL, 'nothing enumerable appears', async (inPage) => {
    const [before, after] = await inPage([rememberKeys, POLYFILL], () => {
      addEventListener('ping', () => {}, { once: true });
      document.body.addEventListener('ping', () => {});
      return [(self as any).before, (self as any).keys()];
    });
    expect(after).to.eql(before);
  });
});
