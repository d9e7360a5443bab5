// Pages that are not as we would have them, before we load and after.
import { expect } from 'chai';
import { bundled, INSTALL_API, LANGUAGE, PROMISE } from '../support/bundles.js';
import { itIn, LEGACY, OLD_WEBKIT, WITH_FETCH, WITHOUT_CONTROLLER } from '../support/engines.js';
import { ALL_SCRIPTS, dist, library, POLYFILL, script } from '../support/page.js';

declare const detect;

const lacking = () => {
  const support = detect(self);
  return Object.keys(support).filter((name) => !support[name]);
};

describe('installing', () => {
  const ODD_PAGES = {
    'frozen prototypes': () =>
      [
        Function,
        Function.prototype,
        Event.prototype,
        Node.prototype,
        self.EventTarget?.prototype,
        self.AbortSignal,
      ]
        .filter(Boolean)
        .forEach((each) => errorOf(() => Object.freeze(each))),
    'globals that are null': () =>
      [
        'EventTarget',
        'CustomEvent',
        'AbortSignal',
        'Request',
        'Response',
        'WeakMap',
        'Symbol',
        'matchMedia',
        'DOMException',
        'MessageChannel',
      ].forEach((name) => (self[name] = null)),
    'globals that throw': () =>
      [
        'EventTarget',
        'AbortController',
        'fetch',
        'matchMedia',
        'XMLHttpRequest',
        'WeakMap',
      ].forEach((name) => {
        self[name] = function () {
          throw new Error('not here');
        };
      }),
    'globals that cannot be read': () =>
      ['AbortController', 'Request', 'Symbol', 'MessageChannel'].forEach((name) =>
        Object.defineProperty(self, name, {
          get() {
            throw new Error('not here');
          },
        }),
      ),
  };
  for (const [name, prepare] of Object.entries(ODD_PAGES)) {
    itIn(
      LEGACY,
      `no file throws on a page with ${name}, and listeners still work`,
      async (inPage) => {
        const calls = await inPage([script(prepare), ...ALL_SCRIPTS], () => {
          let count = 0;
          document.addEventListener('ping', () => count++, false);
          fire(document);
          return count;
        });
        expect(calls).to.equal(1);
      },
    );
  }

  itIn(
    ['qtwebkit', 'chromium-64', 'chromium-80'],
    'a part that cannot be installed leaves nothing, and the others come',
    async (inPage) => {
      const fixRemoval = script(() => {
        Object.defineProperty(EventTarget.prototype, 'removeEventListener', {
          writable: false,
          configurable: false,
        });
        (self as any).before = [document.addEventListener, Event.prototype.preventDefault];
      });
      const page = [fixRemoval, INSTALL_API, dist('listener-options'), dist('function-once')];
      expect(await inPage(page, lacking))
        .to.include('signal')
        .and.not.include('functionOnce');
      const areKept = () =>
        [document.addEventListener, Event.prototype.preventDefault].map(
          (each, index) => each === (self as any).before[index],
        );
      expect(await inPage(page, areKept)).to.eql([true, true]);
    },
  );

  itIn(
    ['chromium-64'],
    'no controller comes where fetch cannot be made to obey it',
    async (inPage) => {
      const fixFetch = script(() => {
        Object.defineProperty(self, 'fetch', { writable: false, configurable: false });
        (self as any).text = Response.prototype.text;
      });
      expect(await inPage([fixFetch, INSTALL_API, POLYFILL], lacking)).to.eql([
        'AbortController',
        'AbortSignal',
      ]);
      const traces = () => ['AbortSignal' in self, (self as any).text !== Response.prototype.text];
      expect(await inPage([fixFetch, POLYFILL], traces)).to.eql([false, false]);
    },
  );

  itIn(
    OLD_WEBKIT,
    'elements whose ids name what the engine lacks are not taken for it',
    async (inPage) => {
      const markup = script(() =>
        document.body.insertAdjacentHTML(
          'beforeend',
          'AbortController AbortSignal EventTarget Request fetch'.replace(/\w+/g, '<p id=$&></p>'),
        ),
      );
      expect(await inPage([markup, INSTALL_API, POLYFILL], lacking)).to.eql([]);
      expect(await inPage([markup, POLYFILL], () => typeof fetch)).to.equal('object');
    },
  );

  itIn(
    ['qtwebkit'],
    'a Request with no fetch gets a signal, whatever has its id',
    async (inPage) => {
      const markup = script(() => document.body.insertAdjacentHTML('beforeend', '<p id=Request>'));
      const result = await inPage([markup, POLYFILL], () => {
        const controller = new AbortController();
        const { signal } = new Request('/x', { signal: controller.signal });
        controller.abort();
        return [signal === controller.signal, signal.aborted, new Request('/x').signal.aborted];
      });
      expect(result).to.eql([false, true, false]);
    },
  );

  itIn(
    WITHOUT_CONTROLLER,
    "a page's own Event and EventTarget stay, and signals work beside them",
    async (inPage) => {
      const declare = {
        code: 'function Event(name) { this.name = name; } function EventTarget() {} var mine = [Event, EventTarget];',
      };
      const result = await inPage([declare, POLYFILL], () => {
        const controller = new AbortController();
        let heard;
        controller.signal.onabort = ({ type }) => (heard = type);
        controller.abort();
        return [heard, (self as any).mine[0] === Event, (self as any).mine[1] === EventTarget];
      });
      expect(result).to.eql(['abort', true, true]);
    },
  );
});

describe('what others put in place before us', () => {
  const SHELLS = {
    'a saved method': () => {
      [document, self].forEach((target: any) => {
        const { addEventListener: add, removeEventListener: remove } = target;
        target.addEventListener = function (type, listener, capture) {
          if (type === 'deviceready') listener();
          else add.call(target, type, listener, capture);
        };
        target.addEventListener.mark = 7;
        target.removeEventListener = (type, listener, capture) =>
          remove.call(target, type, listener, capture);
      });
    },
    "the prototype's method": () => {
      [document, self].forEach((target: any) => {
        target.addEventListener = function (type, listener, capture) {
          if (type === 'deviceready') listener();
          else Object.getPrototypeOf(target).addEventListener.call(target, type, listener, capture);
        };
        target.addEventListener.mark = 7;
      });
    },
  };
  for (const [name, shell] of Object.entries(SHELLS)) {
    itIn(
      LEGACY,
      `a shell's own addEventListener, over ${name}, gains the options`,
      async (inPage) => {
        const logs = await inPage([script(shell), POLYFILL], () =>
          [document, self].map((target: any) => {
            const controller = new AbortController();
            const log: unknown[] = [target.addEventListener.mark];
            const [ready, removed] = ['ready', 'removed'].map((word) => () => log.push(word));
            [1, 2].forEach(() => target.addEventListener('deviceready', ready, { once: true }));
            target.addEventListener('ping', () => log.push('once'), { once: true });
            target.addEventListener('ping', () => log.push('signal'), {
              signal: controller.signal,
            });
            target.addEventListener('ping', removed, { once: true });
            target.removeEventListener('ping', removed);
            fire(target);
            controller.abort();
            fire(target);
            return log.join();
          }),
        );
        expect(logs).to.eql(Array(2).fill('7,ready,ready,once,signal'));
      },
    );
  }

  const PONYFILLS = {
    'abortcontroller-polyfill': `require('abortcontroller-polyfill/dist/cjs-ponyfill').AbortController`,
    'abort-controller': `require('./node_modules/abort-controller/dist/abort-controller.js').AbortController`,
  };
  for (const [name, expression] of Object.entries(PONYFILLS)) {
    itIn(
      WITHOUT_CONTROLLER,
      `${name}'s controller, with no AbortSignal global, is completed`,
      async (inPage) => {
        const result = await inPage(
          [LANGUAGE, bundled(`self.AbortController = ${expression};`), POLYFILL],
          () => {
            const controller = new AbortController();
            const dependent = AbortSignal.any([controller.signal]);
            const log: string[] = [];
            document.addEventListener('ping', () => log.push('ping'), { signal: dependent });
            controller.signal.addEventListener('abort', () => log.push('abort'), { once: true });
            fire(document);
            controller.abort('why');
            fire(document);
            return [
              log,
              controller.signal.reason,
              dependent.aborted,
              dependent.reason,
              AbortSignal.abort().reason.name,
            ];
          },
        );
        expect(result).to.eql([['ping', 'abort'], 'why', true, 'why', 'AbortError']);
      },
    );
  }

  itIn(OLD_WEBKIT, 'a fetch from whatwg-fetch gains reasons and Request.signal', async (inPage) => {
    const result = await inPage(
      [library('whatwg-fetch/dist/fetch.umd.js'), POLYFILL, PROMISE],
      async () => {
        const controller = new AbortController();
        const { signal } = controller;
        const request = new Request(transfer('stall/whatwg'), { signal });
        const response = await fetch(transfer('whole'), { signal });
        const pending = fetch(request.clone()).catch(String);
        await fetch(transfer('arrived/whatwg'));
        controller.abort('why');
        return [
          await pending,
          await response.json().catch(String),
          request.signal === signal,
          request.signal.reason,
          await (await fetch(transfer('cut/whatwg'))).json(),
        ];
      },
    );
    expect(result).to.eql(['why', 'why', false, 'why', true]);
  });
});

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
      void then.call(
        fetch(transfer('whole'), { signal: controller.signal }),
        (response: Response) => {
          controller.abort('why');
          void then.call(response.text(), done, done);
        },
      );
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
      'signal: this is no AbortController',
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
