// What the polyfill promises beyond the standard, and so beyond the conformance suite.
import { expect } from 'chai';
import { bundled, INSTALL_API } from '../support/bundles.js';
import { itIn, LEGACY, WITHOUT_PASSIVE, WITHOUT_SIGNAL_OPTION } from '../support/engines.js';
import { dist, POLYFILL, script } from '../support/page.js';

/** Logs what reaches the engine's own addEventListener, for nodes. */
const watchEngine = script(() => {
  const owner = ownerOf(document);
  const native = owner.addEventListener;
  owner.addEventListener = function (...args) {
    (self as any).lastAdded = args;
    return native.apply(this, args);
  };
});

const wheelIsCancelable = () => {
  document.addEventListener('wheel', (event) => event.preventDefault());
  return !fire(document, 'wheel');
};

describe('listener options', () => {
  itIn(
    WITHOUT_SIGNAL_OPTION,
    'passive is forwarded only where the engine understands it',
    async (inPage, { engine }) => {
      const forwarded = await inPage([watchEngine, POLYFILL], () => {
        document.addEventListener('ping', () => {}, { passive: true });
        return (self as any).lastAdded[2];
      });
      if (WITHOUT_PASSIVE.includes(engine.id)) expect(forwarded).to.equal(false);
      else expect([!!forwarded.capture, forwarded.passive]).to.eql([false, true]);
    },
  );

  itIn(
    ['chromium-53', 'chromium-64'],
    'the default passive value can be switched off',
    async (inPage) => {
      const tagged = (value: string, file = POLYFILL) => ({
        ...file,
        attributes: { 'data-default-passive': value },
      });
      const installWithout = script(() => (self as any).install(self, { defaultPassive: false }));
      const setUps = [
        [POLYFILL],
        [tagged('true')],
        [tagged('false')],
        [tagged('false', dist('listener-options'))],
        [INSTALL_API, installWithout],
        [tagged('false', INSTALL_API), script(() => (self as any).install(self))],
        [
          script(() => document.documentElement.setAttribute('data-default-passive', 'false')),
          POLYFILL,
        ],
        [INSTALL_API, installWithout, POLYFILL],
      ];
      const results: boolean[] = [];
      for (const scripts of setUps) results.push(await inPage(scripts, wheelIsCancelable));
      expect(results).to.eql([false, false, true, true, true, true, true, true]);
    },
  );

  itIn(WITHOUT_PASSIVE, 'a drag cancels the scroll, as it does without us', async (inPage) => {
    const drag = () =>
      [self, document, document.documentElement, document.body].map((target) =>
        ['touchstart', 'touchmove', 'wheel', 'mousewheel'].every((type) =>
          [false, true, undefined, {}].every((options) => {
            const cancel = (event) => event.preventDefault();
            target.addEventListener(type, cancel, options);
            const isCanceled = !fire(target, type);
            target.removeEventListener(type, cancel, options);
            return isCanceled;
          }),
        ),
      );
    for (const scripts of [[], [POLYFILL]])
      expect(await inPage(scripts, drag)).to.eql([true, true, true, true]);
  });

  itIn(
    LEGACY,
    'a preventDefault that was saved before we loaded does not cancel',
    async (inPage) => {
      const save = script(() => ((self as any).saved = Event.prototype.preventDefault));
      const notCanceled = await inPage([save, POLYFILL], () => {
        document.addEventListener('ping', (event) => (self as any).saved.call(event), {
          passive: true,
        });
        return fire(document);
      });
      expect(notCanceled).to.equal(true);
    },
  );

  itIn(
    WITHOUT_SIGNAL_OPTION,
    "another polyfill's signal is accepted, and gets one listener of ours",
    async (inPage) => {
      const ponyfill = bundled(
        `self.Foreign = require('abortcontroller-polyfill/dist/cjs-ponyfill').AbortController`,
      );
      const result = await inPage([ponyfill, dist('listener-options')], () => {
        const controller = new (self as any).Foreign();
        const { signal } = controller;
        const log: string[] = [];
        const removed = () => log.push('removed');
        document.addEventListener('ping', () => log.push('once'), { signal, once: true });
        document.addEventListener('ping', () => log.push('kept'), { signal });
        document.addEventListener('ping', removed, { signal });
        document.removeEventListener('ping', removed);
        fire(document);
        controller.abort();
        fire(document);
        return [log, signal.listeners.abort.length];
      });
      expect(result).to.eql([['once', 'kept'], 1]);
    },
  );

  itIn(LEGACY, "a page's own emitters and getters are left alone", async (inPage) => {
    const define = script(() => {
      const page = self as any;
      page.Emitter = function () {};
      page.original = page.Emitter.prototype.addEventListener = () => {};
      Object.defineProperty(page, 'Trap', {
        get() {
          throw new Error('unreadable');
        },
      });
    });
    const untouched = await inPage(
      [define, POLYFILL],
      () => (self as any).Emitter.prototype.addEventListener === (self as any).original,
    );
    expect(untouched).to.equal(true);
  });

  itIn(
    WITHOUT_SIGNAL_OPTION,
    "a page's named elements change nothing",
    async (inPage, { engine }) => {
      const addMarkup = script(() => {
        const names =
          'createEvent createTextNode querySelector nodeType ownerDocument documentElement';
        const { body } = document;
        body.insertAdjacentHTML(
          'beforeend',
          `<form name=body><input name=ownerDocument><input name=nodeType></form>${names.replace(/\w+/g, '<img name=$&>')}`,
        );
        (self as any).places = [document, body, body.getElementsByTagName('form')[0]];
      });
      const canceled = await inPage([addMarkup, POLYFILL], () =>
        (self as any).places.map((target) => {
          target.addEventListener('wheel', (event) => event.preventDefault(), { once: true });
          return !target.dispatchEvent(new Event('wheel', { cancelable: true }));
        }),
      );
      const lacksDefault = WITHOUT_PASSIVE.includes(engine.id);
      expect(canceled).to.eql([lacksDefault, lacksDefault, true]);
    },
  );

  itIn(['phantomjs'], 'every family of interfaces is patched', async (inPage) => {
    const unpatched = await inPage([dist('listener-options')], () => {
      const page = self as any;
      const prototypes = [
        'Window',
        'Node',
        'WebSocket',
        'EventSource',
        'Notification',
        'IDBRequest',
        'IDBDatabase',
        'IDBTransaction',
      ].map((name) => page[name].prototype);
      return [...prototypes, page.applicationCache]
        .filter((each) => /native code/.test(each.addEventListener))
        .map(String);
    });
    expect(unpatched).to.eql([]);
  });

  itIn(
    LEGACY,
    'a listener can be added again after document.open() has erased it',
    async (inPage) => {
      const calls = await inPage([INSTALL_API], () => {
        const frame = addFrame();
        (self as any).install(frame);
        let count = 0;
        const listener = () => count++;
        frame.document.addEventListener('ping', listener);
        frame.document.open();
        frame.document.close();
        frame.document.addEventListener('ping', listener, { once: true });
        fire(frame.document);
        fire(frame.document);
        return count;
      });
      expect(calls).to.equal(1);
    },
  );

  itIn(LEGACY, 'a duplicate keeps its place after the root element is swapped', async (inPage) => {
    const log = await inPage([POLYFILL], () => {
      const heard: string[] = [];
      const first = () => heard.push('first');
      addEventListener('ping', first);
      addEventListener('ping', () => heard.push('second'));
      document.replaceChild(document.createElement('html'), document.documentElement);
      addEventListener('ping', first);
      fire(self);
      return heard;
    });
    expect(log).to.eql(['first', 'second']);
  });

  itIn(LEGACY, "a form's field cannot take the place of our state", async (inPage) => {
    const calls = await inPage([POLYFILL], () => {
      const listener = () => count++;
      let count = 0;
      document.addEventListener('ping', listener);
      const form = document.body.appendChild(document.createElement('form'));
      Object.getOwnPropertyNames(document).forEach((name) => {
        if (/^__/.test(name)) form.appendChild(document.createElement('input')).name = name;
      });
      document.removeEventListener('ping', listener);
      form.addEventListener('ping', listener, { once: true });
      form.addEventListener('ping', listener);
      fire(form);
      fire(form);
      return count;
    });
    expect(calls).to.equal(1);
  });

  itIn(['phantomjs'], 'options hold for real input', async (inPage) => {
    const result = await inPage([POLYFILL], (_, done) => {
      document.body.insertAdjacentHTML(
        'beforeend',
        '<input type="checkbox" style="position:fixed;left:0;top:0;width:60px;height:60px">',
      );
      const checkbox = document.querySelector('input')!;
      const controller = new AbortController();
      const log: unknown[] = [];
      checkbox.addEventListener('click', () => log.push('once'), { once: true });
      checkbox.addEventListener('click', () => log.push('signal'), { signal: controller.signal });
      checkbox.addEventListener('click', (event) => event.preventDefault(), { passive: true });

      let [x, y] = [30, 30];
      for (let view: Window = window; view.frameElement; view = view.parent) {
        x += view.frameElement.getBoundingClientRect().left;
        y += view.frameElement.getBoundingClientRect().top;
      }
      const click = (then: () => void) => {
        checkbox.onclick = () => setTimeout(() => (log.push(checkbox.checked), then()), 0);
        (top as any).callPhantom({ type: 'click', x, y });
      };
      click(() => {
        controller.abort();
        click(() => done(log));
      });
    });
    expect(result).to.eql(['once', 'signal', true, false]);
  });
});
