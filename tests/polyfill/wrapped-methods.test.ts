// Listener methods that others have put on a prototype, on an interface below it, or on one object.
import { itGives } from '../support/cases.js';
import { LEGACY } from '../support/engines.js';
import { script } from '../support/page.js';

describe('wrapped listener methods', () => {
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
    itGives(`a shell's own addEventListener, over ${name}, gains the options`, {
      engines: LEGACY,
      before: [script(shell)],
      use: () =>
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
      gives: Array(2).fill('7,ready,ready,once,signal'),
    });
  }

  const useOptions = () =>
    [document, document.body, new XMLHttpRequest()].map((target) => {
      const controller = new AbortController();
      const log: string[] = [];
      const [once, tied, passive, plain] = ['once', 'tied', 'passive', 'plain'].map(
        (word) => () => log.push(word),
      );
      target.addEventListener('ping', once, { once: true });
      target.addEventListener('ping', tied, { signal: controller.signal });
      target.addEventListener('ping', passive, { passive: true });
      target.addEventListener('ping', plain);
      const ping = () => target.dispatchEvent(new Event('ping'));
      ping();
      controller.abort();
      target.removeEventListener('ping', passive, { passive: true });
      target.removeEventListener('ping', plain);
      ping();
      return log.join();
    });
  const gives = Array(3).fill('once,tied,passive,plain');

  /** As error monitors do, it gives the engine another function for each callback. */
  const monitor = () => {
    const owner = ownerOf(Node.prototype);
    ['addEventListener', 'removeEventListener'].forEach((name) => {
      const native = owner[name];
      owner[name] = function (type, listener, options) {
        listener.guarded ||= (event) => listener(event);
        return native.call(this, type, listener.guarded, options);
      };
    });
  };

  itGives("a document's own addEventListener before us, and a monitor after us", {
    engines: LEGACY,
    before: () => {
      document.addEventListener = function (...args) {
        return Object.getPrototypeOf(document).addEventListener.apply(this, args);
      };
    },
    after: monitor,
    use: useOptions,
    gives,
  });

  const wrapInterfaces = () =>
    [HTMLElement, XMLHttpRequest].forEach(({ prototype }) => {
      const native = prototype.addEventListener;
      prototype.addEventListener = function (...args) {
        return native.apply(this, args);
      };
    });

  for (const order of ['before', 'after']) {
    itGives(`an interface below the prototype, wrapped ${order} us`, {
      engines: LEGACY,
      [order]: wrapInterfaces,
      use: useOptions,
      gives,
    });
    itGives(`a monitor on the prototype, ${order} us`, {
      engines: LEGACY,
      [order]: monitor,
      use: useOptions,
      gives,
    });
  }

  itGives("the window's method, saved after us and put on EventTarget", {
    engines: LEGACY,
    after: () => {
      const saved = self.addEventListener;
      EventTarget.prototype.addEventListener = function (...args) {
        return saved.apply(this, args);
      };
    },
    use: useOptions,
    gives,
  });
});
