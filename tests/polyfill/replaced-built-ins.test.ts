// A page may replace what we use, and gets clear errors for what it does wrong.
import { expect } from 'chai';
import { itIn, LEGACY, WITH_FETCH, WITHOUT_CONTROLLER } from '../support/engines.js';
import { POLYFILL } from '../support/page.js';

describe('after we have loaded', () => {
  itIn(LEGACY, "the language's methods can be replaced", async (inPage) => {
    const log = await inPage([POLYFILL], () => {
      const [event, target, Controller, { any }] = [
        newEvent(),
        new EventTarget(),
        AbortController,
        AbortSignal,
      ];
      const restore: (() => void)[] = [];
      [
        [Array.prototype, 'push indexOf splice slice concat filter map'],
        [Object, 'defineProperty create getPrototypeOf getOwnPropertyDescriptor isExtensible'],
        [(self as any).WeakMap?.prototype ?? {}, 'get set has'],
        [Array, 'from isArray'],
        [self, 'Array Object Function Event EventTarget AbortSignal Promise Error TypeError Math'],
      ].forEach((pair: any) =>
        pair[1].split(' ').forEach((name) => {
          const owner = pair[0];
          const original = owner[name];
          restore[restore.length] = () => (owner[name] = original);
          owner[name] = null;
        }),
      );
      let heard = '';
      try {
        const controller = new Controller();
        const signal = any.call(null, [controller.signal]);
        target.addEventListener('ping', () => (heard += 'ping '), { signal, passive: true });
        signal.onabort = () => (heard += signal.reason.name);
        target.dispatchEvent(event);
        controller.abort();
        target.dispatchEvent(event);
      } finally {
        restore.forEach((each) => each());
      }
      return heard;
    });
    expect(log).to.equal('ping AbortError');
  });

  itIn(WITH_FETCH, 'Promise can be replaced, and fetch still aborts', async (inPage) => {
    const reason = await inPage([POLYFILL], (_, done) => {
      const { then } = Promise.prototype;
      (Promise.prototype as any)['th' + 'en'] = self.Promise = null as any;
      const controller = new AbortController();
      const read = (response: Response) => {
        controller.abort('why');
        void then.call(response.text(), done, done);
      };
      const error = errorOf(() =>
        then.call(fetch(transfer('whole'), { signal: controller.signal }), read),
      );
      if (error !== 'none') done(error);
    });
    expect(reason).to.equal('why');
  });

  itIn(WITHOUT_CONTROLLER, 'each TypeError names the method and what is wrong', async (inPage) => {
    const messages = await inPage([POLYFILL], () =>
      [
        () => (document as any).addEventListener('ping'),
        () => document.removeEventListener('ping', 1 as any),
        () => document.addEventListener('ping', null, { signal: {} as any }),
        () => (AbortController as any)(),
        () => AbortController.prototype.abort(),
        () => AbortSignal.timeout(-1),
      ].map((call) => {
        try {
          return call();
        } catch (error) {
          return (error as Error).message;
        }
      }),
    );
    expect(messages).to.eql([
      'addEventListener: argument 2 is required',
      'removeEventListener: listener is not an object',
      'addEventListener: signal is not an AbortSignal',
      "AbortController: it needs 'new'",
      'abort: it was called on something that is not an instance of AbortController',
      'timeout: milliseconds is out of range',
    ]);
  });

  itIn(
    ['chromium-108', 'wpe'],
    "the default reason keeps the engine's own words",
    async (inPage) => {
      const words = async () => {
        const controller = new AbortController();
        const timeout = AbortSignal.timeout(0);
        controller.abort();
        await new Promise((resolve) => (timeout.onabort = resolve));
        return [controller.signal, AbortSignal.abort(), timeout].map(
          ({ reason }) => reason.message,
        );
      };
      expect(await inPage([POLYFILL], words)).to.eql(await inPage([], words));
    },
  );
});
