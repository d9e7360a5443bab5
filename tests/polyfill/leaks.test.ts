import { expect } from 'chai';
import { itIn, LEGACY } from '../support/engines.js';
import { POLYFILL, script } from '../support/page.js';

declare const reachableFrom, dependentsOf, retainedBy;

/** Counts the objects that hang from a root's own data properties, hidden ones included. */
const structure = script(() => {
  (self as any).dependentsOf = ({ __onceAbort: state }) =>
    Object.keys(state)
      .map((key) => state[key])
      .filter(Array.isArray)[0].length;
  (self as any).reachableFrom = (root: object) => {
    const seen = [root];
    for (let index = 0; index < seen.length && seen.length < 1000; index++) {
      const object = seen[index];
      const keys = Object.getOwnPropertyNames(object).filter(
        (key) => index > 0 || /^__once/.test(key),
      );
      keys.forEach((key) => {
        const { value } = Object.getOwnPropertyDescriptor(object, key)!;
        const isRecord = value && typeof value === 'object' && !(value instanceof EventTarget);
        if (isRecord && seen.indexOf(value) < 0) seen.push(value);
      });
    }
    return seen.length;
  };
});

/** The bytes of JavaScript heap that stay in use after `action`. */
const heap = script(() => {
  const page = self as any;
  const used = async () => {
    for (let round = 0; round < 4; round++) {
      page.gc();
      await sleep(10);
    }
    return page.performance.memory.usedJSHeapSize;
  };
  page.retainedBy = async (action: () => void) => {
    const before = await used();
    action();
    return (await used()) - before;
  };
});

const MB = 1e6;
const WITH_GC = ['chromium-64', 'chromium-80'];

describe('leaks', () => {
  itIn(
    LEGACY,
    '100,000 once cycles leave no record on the target or the signal',
    async (inPage) => {
      const { calls, before, during, after } = await inPage([POLYFILL, structure], () => {
        const { signal } = new AbortController();
        const target = document.createElement('div');
        const event = newEvent();
        const count = () => reachableFrom(target) + reachableFrom(signal);
        const result = { calls: 0, before: 0, during: 0, after: 0 };
        const add = () =>
          target.addEventListener('ping', () => result.calls++, { once: true, signal });
        add();
        result.during = count();
        target.dispatchEvent(event);
        result.before = count();
        for (let cycle = 0; cycle < 100_000; cycle++) {
          add();
          target.dispatchEvent(event);
        }
        result.after = count();
        return result;
      });
      expect(calls).to.equal(100_001);
      expect(during, 'a live listener shows').to.be.above(before);
      expect(after).to.equal(before);
    },
  );

  itIn(LEGACY, 'an aborted dependent signal leaves its other sources', async (inPage) => {
    const [before, after] = await inPage([POLYFILL, structure], () => {
      const { signal } = new AbortController();
      const brief = new AbortController();
      AbortSignal.any([signal, brief.signal]);
      const linked = dependentsOf(signal);
      brief.abort();
      return [linked, dependentsOf(signal)];
    });
    expect([before, after]).to.eql([1, 0]);
  });

  itIn(['chromium-64'], 'a settled fetch leaves its signal', async (inPage) => {
    const counts = await inPage([POLYFILL, structure], async () => {
      const { signal } = new AbortController();
      const response = fetch(location.href, { signal });
      const pending = dependentsOf(signal);
      await response;
      await sleep();
      return [pending, dependentsOf(signal)];
    });
    expect(counts).to.eql([1, 0]);
  });

  itIn(WITH_GC, '100,000 once cycles leave the heap as it was', async (inPage) => {
    const retained = await inPage([POLYFILL, heap], () => {
      const { signal } = ((self as any).controller = new AbortController());
      return retainedBy(() => {
        for (let cycle = 0; cycle < 100_000; cycle++) {
          document.addEventListener('ping', () => cycle, { once: true, signal });
          fire(document);
        }
      });
    });
    // One record and its closures for each cycle would be over 10 MB.
    expect(retained).to.be.below(MB);
  });

  itIn(
    WITH_GC,
    'dropped targets are collected with their listeners, unless a live signal holds them',
    async (inPage) => {
      const [dropped, held, released] = await inPage([POLYFILL, heap], async () => {
        const controller = new AbortController();
        const dropTargets = (signal?: AbortSignal) => () => {
          for (let index = 0; index < 2000; index++) {
            const ballast = Array(2000).fill(index);
            const target = index % 2 ? new EventTarget() : document.createElement('div');
            target.addEventListener('ping', () => ballast, { once: true, passive: true, signal });
            target.addEventListener('ping', () => ballast);
          }
        };
        return [
          await retainedBy(dropTargets()),
          await retainedBy(dropTargets(controller.signal)),
          await retainedBy(() => controller.abort()),
        ];
      });
      expect(dropped).to.be.below(MB);
      expect(held).to.be.above(10 * MB);
      expect(held + released).to.be.below(MB);
    },
  );
});
