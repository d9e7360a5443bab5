import { expect } from 'chai';
import { PROMISE } from '../support/bundles.js';
import {
  except,
  itIn,
  LEGACY,
  WITH_FETCH,
  WITHOUT_CONTROLLER,
  WITHOUT_SIGNAL_OPTION,
} from '../support/engines.js';
import { dist, POLYFILL, script } from '../support/page.js';

declare const reachableFrom, retainedBy;

/** Counts the objects and list items in an object's private record. */
const structure = script(() => {
  (self as any).reachableFrom = (root) => {
    const key = [
      ...Object.getOwnPropertyNames(root),
      ...(Object.getOwnPropertySymbols?.(root) ?? []),
    ].filter((each) => /__once/.test(String(each)));
    const seen = [root[key[0]](root)];
    let items = 0;
    for (let index = 0; index < seen.length && seen.length < 1000; index++) {
      if (Array.isArray(seen[index])) items += seen[index].length;
      Object.keys(seen[index]).forEach((key) => {
        const value = seen[index][key];
        const isRecord =
          Array.isArray(value) ||
          (Object(value) === value &&
            [Object, seen[0].constructor].indexOf(value.constructor ?? Object) >= 0);
        if (isRecord && seen.indexOf(value) < 0) seen.push(value);
      });
    }
    return seen.length + items;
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
  page.retainedBy = async (action: () => unknown) => {
    const before = await used();
    await action();
    return (await used()) - before;
  };
});

const MB = 1e6;
const WITH_GC = ['chromium-64', 'chromium-80'];

describe('leaks', () => {
  itIn(
    WITHOUT_SIGNAL_OPTION,
    'types that have lost their listeners are dropped',
    async (inPage) => {
      const [before, during, after] = await inPage([POLYFILL, structure], () => {
        const [target, listener] = [document.createElement('div'), () => {}];
        target.addEventListener('kept', listener);
        const counts = [reachableFrom(target)];
        ['addEventListener', 'removeEventListener'].forEach((method) => {
          for (let index = 0; index < 200; index++) target[method](`type ${index}`, listener);
          counts.push(reachableFrom(target));
        });
        return counts;
      });
      expect(during).to.be.above(before + 200);
      // One empty type may stay for each that is in use.
      expect(after).to.be.at.most(before + 1);
    },
  );

  itIn(
    WITHOUT_SIGNAL_OPTION,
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

  itIn(
    except(LEGACY, 'chromium-121'),
    'an aborted dependent signal leaves its other sources',
    async (inPage) => {
      const [before, linked, after] = await inPage([POLYFILL, structure], () => {
        const { signal } = new AbortController();
        const [first, second] = [new AbortController(), new AbortController()];
        AbortSignal.any([signal, first.signal]);
        first.abort();
        const counts = [reachableFrom(signal)];
        AbortSignal.any([signal, second.signal]);
        counts.push(reachableFrom(signal));
        second.abort();
        return counts.concat(reachableFrom(signal));
      });
      expect(linked).to.be.above(before);
      expect(after).to.equal(before);
    },
  );

  const WITH_WEAK_REFERENCES = [
    'chromium-80',
    'chromium-87',
    'chromium-92',
    'chromium-108',
    'chromium-121',
  ];

  for (const file of ['once-polyfill', 'abort-signal']) {
    itIn(
      file === 'abort-signal' ? WITH_WEAK_REFERENCES.slice(2) : WITH_WEAK_REFERENCES,
      `with ${file}, an abort reaches all that hangs on a dropped signal or request`,
      async (inPage) => {
        const outcome = await inPage([dist(file)], async () => {
          const { addEventListener } = EventTarget.prototype;
          const controller = new AbortController();
          const log: unknown[] = [];
          const follow = () => AbortSignal.any([controller.signal, new AbortController().signal]);
          const request = (id) =>
            new Request(transfer(`late/${id}`), { signal: controller.signal });
          const ids = [newId(), newId(), newId()];
          const fetches = [
            fetch(request(ids[0]).clone()),
            fetch(transfer(`late/${ids[1]}`), { signal: request('').clone().signal }),
            fetch(transfer(`late/${ids[2]}`), { signal: follow() }),
          ].map(outcomeOf);
          document.addEventListener('ping', () => log.push('tied'), { signal: follow() });
          addFrame().addEventListener.call(follow(), 'abort', () => log.push('listener'));
          follow().onabort = () => log.push('handler');
          await collectGarbage(6);
          controller.abort('why');
          fire(document);
          const ends = await Promise.all(fetches.map((each) => Promise.race([each, sleep(3000)])));
          return [log, ends, addEventListener === EventTarget.prototype.addEventListener];
        });
        expect(outcome).to.eql([['listener', 'handler'], ['why', 'why', 'why'], true]);
      },
    );
  }

  itIn(WITH_GC, '20,000 aborted dependent signals leave the heap as it was', async (inPage) => {
    const retained = await inPage([POLYFILL, heap], () => {
      const { signal } = ((self as any).controller = new AbortController());
      const abortMany = () => {
        for (let count = 0; count < 20_000; count++) {
          const controller = new AbortController();
          AbortSignal.any([signal, controller.signal]);
          controller.abort('done');
        }
      };
      // Tables grow to their working size first.
      return retainedBy(abortMany).then(() => retainedBy(abortMany));
    });
    expect(retained).to.be.below(MB);
  });

  itIn(WITH_FETCH, 'a fetch whose body has been read leaves its signal', async (inPage) => {
    const [first, pending, last] = await inPage([POLYFILL, structure], async () => {
      const { signal } = new AbortController();
      const load = () => fetch(transfer('whole'), { signal }).then((response) => response.text());
      await load();
      const counts = [reachableFrom(signal)];
      const loading = (await fetch(transfer('whole'), { signal })).text();
      counts.push(reachableFrom(signal));
      await loading;
      return counts.concat(reachableFrom(signal));
    });
    expect(pending).to.be.above(first);
    expect(last).to.equal(first);
  });

  itIn(
    WITH_GC,
    '10,000 fetches on one signal, read or not, leave the heap as it was',
    async (inPage) => {
      const retained = await inPage([POLYFILL, heap], async () => {
        const { signal } = ((self as any).controller = new AbortController());
        const ways = [
          () => fetch('data:,a', { signal }).then((response) => response.text()),
          () => fetch('data:,a', { signal }),
          () => fetch(new Request('data:,a', { signal })),
          () =>
            fetch('data:,a', { signal }).then((response) =>
              response.body!.pipeTo(new WritableStream()),
            ),
        ];
        const fetchMany = async (count: number) => {
          for (let done = 0; done < count; done += 100)
            await Promise.all(Array.from({ length: 100 }, (_, index) => ways[index % 4]()));
        };
        // Tables grow to their working size first.
        await fetchMany(4000);
        return retainedBy(() => fetchMany(10_000));
      });
      // A hundred bytes for each would be 1 MB.
      expect(retained).to.be.below(MB / 2);
    },
  );

  itIn(
    WITHOUT_CONTROLLER,
    'an event keeps its target whole, through garbage collection',
    async (inPage) => {
      const seen = await inPage([PROMISE, POLYFILL], async () => {
        const events: any[] = [];
        (() => {
          const [target, controller] = [new EventTarget(), new AbortController()];
          (target as any).mine = 7;
          target.dispatchEvent((events[0] = newEvent()));
          controller.signal.onabort = (event) => events.push(event);
          controller.abort('why');
        })();
        for (let round = 0; round < 10; round++) {
          // The old WebKits collect only when memory runs short.
          for (let index = 0; index < 100_000; index++)
            (self as any).garbage = [index, {}, `${index}`];
          (self as any).gc?.();
          await sleep();
        }
        return [events[0].target.mine, events[1].target.reason];
      });
      expect(seen).to.eql([7, 'why']);
    },
  );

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
