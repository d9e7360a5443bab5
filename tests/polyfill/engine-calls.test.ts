// What the engine can serve reaches it as the page made it.
import { expect } from 'chai';
import { itGives } from '../support/cases.js';
import {
  except,
  itIn,
  LEGACY,
  WITH_PROXY,
  WITHOUT_ONCE,
  WITHOUT_PASSIVE,
  WITHOUT_SIGNAL_OPTION,
} from '../support/engines.js';
import { POLYFILL, script } from '../support/page.js';

declare const saved, calls, listener, log;

const WITH_ONCE = except(WITHOUT_SIGNAL_OPTION, ...WITHOUT_ONCE);

describe('a listener from before we loaded', () => {
  const OPTIONS = [
    undefined,
    true,
    {},
    { passive: true },
    { capture: false },
    { capture: true, passive: true },
  ];
  const addEarly = [
    { code: `var calls = [], options = ${JSON.stringify(OPTIONS)};` },
    script(() => {
      const page = self as any;
      page.early = ['wheel', 'ping'].map((type) =>
        page.options.map((options, index) => {
          const listener = () => calls.push(type + index);
          addEventListener(type, listener, options);
          return (method) => page[method](type, listener, options);
        }),
      );
      page.repeat = (method) => {
        page.early.forEach((each) => each.forEach((call) => call(method)));
        fire(self, 'wheel');
        fire(self, 'ping');
        return calls.sort();
      };
    }),
  ];

  itGives('is not doubled when it is added again', {
    engines: LEGACY,
    before: addEarly,
    use: () => (self as any).repeat('addEventListener'),
    gives: ['ping', 'wheel'].flatMap((type) => OPTIONS.map((_, index) => type + index)),
  });

  itGives('is removed with the options that added it', {
    engines: LEGACY,
    before: addEarly,
    use: () => (self as any).repeat('removeEventListener'),
    gives: [],
  });
});

describe("the engine's own methods", () => {
  const saveMethods = () => {
    (self as any).saved = { add: document.addEventListener, remove: document.removeEventListener };
  };

  itGives('remove and recognise a listener whose options the engine has', {
    engines: WITH_ONCE,
    before: saveMethods,
    use: () =>
      [{ once: true }, { passive: true }, { signal: new AbortController().signal }].map(
        (options) => {
          const target = document.body.appendChild(document.createElement('p'));
          const counts = [0, 0, 0];
          const listeners = counts.map((_, index) => () => counts[index]++);
          listeners.forEach((each) => target.addEventListener('ping', each, options));
          saved.remove.call(target, 'ping', listeners[0]);
          addFrame().document.removeEventListener.call(target, 'ping', listeners[1]);
          saved.add.call(target, 'ping', listeners[2]);
          fire(target);
          return counts.join();
        },
      ),
    gives: Array(3).fill('0,0,1'),
  });

  itGives('remove a listener that is passive by default, and later ones can cancel', {
    engines: except(LEGACY, ...WITHOUT_PASSIVE),
    before: saveMethods,
    use: () => {
      const heard: string[] = [];
      const removed = () => heard.push('removed');
      const selfRemoving = (event) => {
        heard.push('self');
        document.removeEventListener('wheel', selfRemoving, false);
        event.preventDefault();
      };
      document.addEventListener('wheel', selfRemoving, false);
      document.addEventListener('wheel', removed, false);
      saved.remove.call(document, 'wheel', removed, false);
      const active = (event) => {
        heard.push(`${event.defaultPrevented}`);
        event.preventDefault();
      };
      document.addEventListener('wheel', active, { passive: false });
      return [fire(document, 'wheel'), fire(document, 'wheel'), heard];
    },
    gives: [false, false, ['self', 'false', 'false']],
  });

  itGives('get no option from Object.prototype for a call without a dictionary', {
    engines: LEGACY,
    use: () => {
      let count = 0;
      (Object.prototype as any).once = () => {};
      document.addEventListener('wheel', () => count++);
      delete (Object.prototype as any).once;
      fire(document, 'wheel');
      fire(document, 'wheel');
      return count;
    },
    gives: 2,
  });

  itGives('take a revoked Proxy of a function of another frame', {
    engines: WITH_PROXY,
    use: () => {
      const { proxy, revoke } = Proxy.revocable(addFrame().Function(''), {});
      revoke();
      return [false, { once: true }].map((options) =>
        errorOf(() => document.addEventListener('ping', proxy, options)),
      );
    },
    gives: ['none', 'none'],
  });

  itGives('listen on the window when they are called on nothing', {
    engines: LEGACY,
    use: () => {
      let count = 0;
      const add = document.addEventListener;
      add('ping', () => count++);
      fire(self);
      return count;
    },
    gives: 1,
  });

  itGives("take a function of a frame whose `bind` is an old library's", {
    engines: LEGACY,
    use: () => {
      const frame = addFrame();
      runIn(
        frame,
        `Function.prototype.bind = function (self, args) { var fn = this; return function () { return fn.apply(self, args); }; };
        Array.prototype.map = Object.keys = null;
        var calls = 0, count = function () { calls++; };`,
      );
      [false, { once: true }, { passive: true }].forEach((options, index) => {
        document.addEventListener(`ping${index}`, frame.count, options);
        [1, 2].forEach(() => fire(document, `ping${index}`));
      });
      return frame.calls;
    },
    gives: 5,
  });
});

describe('a spy that came before us', () => {
  for (const input of [['addEventListener', 'removeEventListener'], ['removeEventListener']]) {
    itIn(
      LEGACY,
      `on the ${input.join(' and ')} of a document and a window sees nothing as we load`,
      async (inPage) => {
        const spyOnObjects = script(() => {
          const seen = ((self as any).log = [] as string[]);
          [document, self].forEach((target) =>
            (self as any).jobHarness.input.forEach((name) => {
              const native = target[name];
              target[name] = (...args) => (seen.push(name), native.apply(target, args));
            }),
          );
        });
        const use = () => [log.splice(0), (document.removeEventListener('ping', String), log)];
        expect(await inPage([spyOnObjects, POLYFILL], use, { input })).to.eql([
          [],
          ['removeEventListener'],
        ]);
      },
    );
  }

  const spy = script(() => {
    const page = self as any;
    const owner = ownerOf(document);
    page.log = [];
    page.listener = () => {};
    ['addEventListener', 'removeEventListener'].forEach((name) => {
      const native = owner[name];
      owner[name] = function (...args) {
        log.push([name, this].concat(args));
        native.apply(this, args);
        return name;
      };
    });
  });

  /** Says for each call whether the spy saw exactly it, and nothing else, and gave its result. */
  const makeCalls = (allOptions) =>
    allOptions.map(([type, ...rest]) =>
      ['addEventListener', 'addEventListener', 'removeEventListener'].every((name) => {
        const call = [name, document, type, listener].concat(rest);
        log.length = 0;
        const result = document[name](type, listener, ...rest);
        const isSame =
          log[0].length === call.length && call.every((each, index) => each === log[0][index]);
        return result === name && log.length === 1 && isSame;
      }),
    );

  const CALLS: [string[], unknown[][]][] = [
    [WITHOUT_SIGNAL_OPTION, [['ping'], ['ping', true], ['ping', false, 'fourth', 5]]],
    [
      WITH_ONCE,
      [
        ['ping', { once: true, mine: 7 }],
        ['ping', { passive: true, capture: true }, 4],
      ],
    ],
    [
      ['chromium-80', 'chromium-87'],
      [['wheel'], ['touchmove', false]],
    ],
  ];
  for (const [engines, input] of CALLS) {
    itIn(
      engines,
      `sees the page's own call, and no other: ${JSON.stringify(input)}`,
      async (inPage) => {
        expect(await inPage([spy, POLYFILL], makeCalls, { input })).to.eql(input.map(() => true));
      },
    );
  }
});
