import { expect } from 'chai';
import { bundled, PROMISE } from '../support/bundles.js';
import { ALL, itIn } from '../support/engines.js';
import { dist, POLYFILL, script } from '../support/page.js';

/** Counts what is left running. It loads last, so it sees only what the helpers and the test do. */
const ledger = script(() => {
  const page = self as any;
  const observers: any[] = [];
  const timers: Record<string, true> = {};
  const listeners: unknown[][] = [];

  ['MutationObserver', 'IntersectionObserver', 'ResizeObserver'].forEach((name) => {
    const Native = page[name];
    if (!Native) return;
    page[name] = function (callback) {
      const observer = new Native(callback);
      const record = { targets: [] as unknown[] };
      observers.push(record);
      return {
        observe: (target, options) => (
          observer.observe(target, options),
          record.targets.push(target)
        ),
        unobserve: (target) => (
          observer.unobserve(target),
          (record.targets = record.targets.filter((each) => each !== target))
        ),
        takeRecords: () => observer.takeRecords(),
        disconnect: () => (observer.disconnect(), (record.targets = [])),
      };
    };
  });

  ['Timeout', 'Interval'].forEach((kind) => {
    const [set, clear] = [page[`set${kind}`], page[`clear${kind}`]];
    page[`set${kind}`] = (callback, ms) => {
      const id = set(() => {
        if (kind === 'Timeout') delete timers[id];
        callback();
      }, ms);
      timers[id] = true;
      return id;
    };
    page[`clear${kind}`] = (id) => (clear(id), delete timers[id]);
  });

  page.tracked = (target) => {
    const { addEventListener: add, removeEventListener: remove } = target;
    target.addEventListener = (...args) => (add.apply(target, args), listeners.push(args));
    target.removeEventListener = (...args) => {
      remove.apply(target, args);
      const index = listeners.map(([, listener]) => listener).indexOf(args[1]);
      if (index >= 0) listeners.splice(index, 1);
    };
    return target;
  };
  page.running = () => ({
    observers: observers.filter(({ targets }) => targets.length > 0).length,
    timers: Object.keys(timers).length,
    listeners: listeners.length,
  });
});

const tools = script(() => {
  const page = self as any;
  page.add = (html: string, parent = document.body) => {
    const holder = parent.ownerDocument.createElement('div');
    holder.innerHTML = html;
    return parent.appendChild(holder.firstChild!);
  };
  page.watch = (promise: Promise<any>) => {
    const state = { outcome: 'pending' };
    promise.then(
      (value) => (state.outcome = value?.id ?? String(value)),
      (error) => (state.outcome = `rejected: ${error?.name ?? error}`),
    );
    return state;
  };
  page.until = async (condition: () => unknown) => {
    for (let tries = 0; !condition() && tries < 500; tries++) await sleep(10);
  };
});

export const HELPERS = [POLYFILL, PROMISE, dist('once-helpers'), tools, ledger];

/** Runs `use` in a page that has the helpers. */
export const itGives = (title: string, { engines = ALL, before = [] as any[], use, gives }) =>
  itIn(engines, title, async (inPage) => {
    expect(await inPage([...before, ...HELPERS], use)).to.eql(gives);
  });

/** Every member that a helper might want of a form or a document. */
export const HOSTILE_NAMES = `matches webkitMatchesSelector parentNode nodeType getAttribute setAttribute length
  ownerDocument firstChild nextSibling querySelector querySelectorAll getClientRects getBoundingClientRect
  addEventListener removeEventListener namespaceURI attributes host compareDocumentPosition clientWidth
  offsetWidth cloneNode createTreeWalker createDocumentFragment body head documentElement defaultView
  compatMode ownerSVGElement`;

export const NOTHING_RUNS = { observers: 0, timers: 0, listeners: 0 };

/** The packages that the helpers replace, as the global `real`. */
export const REAL_PACKAGES = bundled(`
  import once from 'once';
  import * as limitOnce from 'limit-once';
  import * as bindEventListener from 'bind-event-listener';
  import drupalOnce from './node_modules/@drupal/once/src/once.js';
  import elementReady from 'element-ready';
  import onetime from 'onetime';
  import debounce from 'debounce';
  self.real = { once, onetime, debounce, limitOnce, ...bindEventListener, drupalOnce, elementReady };`);
