// The polyfill checks its own work, and trusts no member for the sake of its neighbours.
import { expect } from 'chai';
import { INSTALL_API } from '../support/bundles.js';
import { itIn } from '../support/engines.js';
import { dist, POLYFILL, script } from '../support/page.js';

declare const calls, detect;

describe('a test of a feature', () => {
  itIn(['node'], 'finds no option where no listener is ever called', async (inPage) => {
    const support = await inPage([INSTALL_API], () => {
      class Deaf extends EventTarget {
        dispatchEvent = () => true;
      }
      return detect({ Function, Event, EventTarget: Deaf });
    });
    expect(support).to.include({ capture: false, once: false, passive: false, signal: false });
  });

  itIn(['chromium-45'], 'that is inconclusive costs no option', async (inPage) => {
    const deafText = script(() => (Text.prototype.dispatchEvent = () => true));
    const count = await inPage([deafText, POLYFILL], () => {
      let heard = 0;
      document.body.addEventListener('ping', () => heard++, { once: true });
      [1, 2].forEach(() => fire(document.body));
      return heard;
    });
    expect(count).to.equal(1);
  });
});

describe('a part that fails on its sample is undone and reported', () => {
  const CASES: Record<string, [engine: string, spoil: () => unknown, members: () => unknown[]]> = {
    'listener-options': [
      'chromium-45',
      () => {
        const { addEventListener: add } = EventTarget.prototype;
        // It drops our wrappers, which unlike the sample's listener have a parameter.
        EventTarget.prototype.addEventListener = function (type, listener: any, options) {
          if (!listener.length) add.call(this, type, listener, options);
        };
      },
      () => [document.addEventListener],
    ],
    AbortSignal: [
      'chromium-80',
      // Each signal has a member of its own, which hides our `reason`.
      () => {
        const { get } = Object.getOwnPropertyDescriptor(AbortController.prototype, 'signal')!;
        Object.defineProperty(AbortController.prototype, 'signal', {
          get() {
            return Object.defineProperty(get!.call(this), 'reason', { value: 'its own' });
          },
        });
      },
      () => [AbortController.prototype.abort, AbortSignal.any, fetch],
    ],
  };
  for (const [part, [engine, spoil, members]] of Object.entries(CASES)) {
    itIn([engine], part, async (inPage) => {
      const use = `() => {
        const before = (${String(members)})();
        const failed = install(self).failures.map((each) => each.part + ': ' + each.error.message);
        return [failed, (${String(members)})().every((each, index) => each === before[index])];
      }`;
      const [failed, isKept] = await inPage([script(spoil), INSTALL_API], use as any);
      expect(failed).to.include(`${part}: a sample failed`);
      expect(isKept).to.equal(true);
    });
  }
});

describe("a fetch that is a test's mock", () => {
  const mock = script(() => {
    (self as any).calls = [];
    self.fetch = (input) => (calls.push(input), Promise.reject(new Error('mocked')));
  });
  const callMock = () =>
    Promise.all(
      [{}, { aborted: true }, 7].map((signal) =>
        fetch('/a', { signal } as any).catch(({ message }) => message),
      ),
    ).then((messages) => [messages, calls]);
  const gives = [Array(3).fill('mocked'), Array(3).fill('/a')];

  itIn(
    ['jsdom', 'happy-dom', 'chromium-53', 'chromium-80'],
    'gets each call, whatever its signal',
    async (inPage) => {
      expect(await inPage([mock, POLYFILL], callMock)).to.eql(gives);
    },
  );

  itIn(['hermes'], 'gets them from the runtime entry too', async (inPage) => {
    expect(await inPage([mock, dist('runtime')], callMock)).to.eql(gives);
  });
});
