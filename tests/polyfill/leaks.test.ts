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

declare const reachableFrom, retainedBy, OnceHelpers;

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
        AbortSignal.any([signal, first.signal]).onabort = String;
        first.abort();
        const counts = [reachableFrom(signal)];
        AbortSignal.any([signal, second.signal]).onabort = String;
        counts.push(reachableFrom(signal));
        second.abort();
        return counts.concat(reachableFrom(signal));
      });
      expect(linked).to.be.above(before);
      expect(after).to.equal(before);
    },
  );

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

  const WITH_WEAK_REF = ['chromium-87', 'chromium-92', 'chromium-108'];
  const WITH_SCRIPTS_SIGNALS = ['chromium-53', 'chromium-64'];

  itIn(
    [...WITH_GC, 'chromium-53', 'chromium-87'],
    'dropped elements go, although their signal lives',
    async (inPage) => {
      const retained = await inPage([POLYFILL, heap], async () => {
        const app = ((self as any).app = new AbortController());
        const showRows = async (signalFor) => {
          for (let index = 0; index < 2000; index++) {
            const [ballast, row] = [Array(2000).fill(index), document.createElement('div')];
            row.addEventListener('ping', () => [ballast, row], { signal: signalFor() });
            row.addEventListener('ping', () => ballast, { once: true });
            document.body.appendChild(row).remove();
          }
        };
        await showRows(() => app.signal);
        return [
          await retainedBy(() => showRows(() => app.signal)),
          await retainedBy(() => showRows(() => AbortSignal.any([app.signal]))),
        ];
      });
      // The ballast of each round is 16 MB or more. Chromium 80 keeps the joined signals themselves.
      expect(retained[0]).to.be.below(MB);
      expect(retained[1]).to.be.below(2 * MB);
    },
  );

  itIn(['chromium-87'], 'so do other targets, where there is WeakRef', async (inPage) => {
    const retained = await inPage([POLYFILL, heap], () => {
      const { signal } = ((self as any).app = new AbortController());
      return retainedBy(() => {
        for (let index = 0; index < 2000; index++) {
          const [ballast, target] = [Array(2000).fill(index), new EventTarget()];
          target.addEventListener('ping', () => [ballast, target], { signal });
        }
      });
    });
    expect(retained).to.be.below(MB);
  });

  itIn(
    [...WITH_GC, 'chromium-53', 'chromium-87'],
    'an abort frees the listeners of targets that are in use',
    async (inPage) => {
      const [held, left] = await inPage([POLYFILL, heap], async () => {
        const view = new AbortController();
        const signal = AbortSignal.any([new AbortController().signal, view.signal]);
        const rows = Array.from({ length: 1000 }, () => document.createElement('div'));
        const targets = ((self as any).targets = [
          ...rows,
          self,
          new EventTarget(),
          new XMLHttpRequest(),
        ]);
        const listen = (target, ballast = Array(4000).fill(0)) =>
          target.addEventListener('ping', () => ballast, { signal });
        const added = await retainedBy(() => {
          targets.forEach((target) => listen(target));
          rows.forEach((row) => document.body.appendChild(row));
        });
        return [added, added + (await retainedBy(() => view.abort()))];
      });
      expect(held).to.be.above(10 * MB);
      expect(left).to.be.below(MB);
    },
  );

  itIn(
    ['chromium-53', 'chromium-80'],
    'an element that is in use outside the page gathers no aborted listeners',
    async (inPage) => {
      const retained = await inPage([POLYFILL, heap], () => {
        const player = ((self as any).player = document.createElement('audio'));
        const listen = (signal, ballast = Array(2000).fill(0)) =>
          player.addEventListener('never', () => ballast, { signal });
        return retainedBy(async () => {
          for (let view = 0; view < 50; view++) {
            const controller = new AbortController();
            for (let count = 0; count < 40; count++) listen(controller.signal);
            await sleep(0);
            controller.abort();
          }
        });
      });
      expect(retained).to.be.below(2 * MB);
    },
  );

  const JOINED: Record<string, [engines: string[], use: (signal, own) => unknown]> = {
    'that has been aborted': [WITH_GC, (_, own) => own.abort()],
    'that is only read': [WITH_SCRIPTS_SIGNALS, (signal) => signal.aborted],
    'whose listeners have gone': [
      [...WITH_SCRIPTS_SIGNALS, ...WITH_WEAK_REF],
      (signal) => {
        signal.onabort = String;
        signal.addEventListener('abort', String);
        document.addEventListener('ping', String, { signal });
        signal.onabort = null;
        signal.removeEventListener('abort', String);
        document.removeEventListener('ping', String);
      },
    ],
    'whose listener is spent': [
      [...WITH_SCRIPTS_SIGNALS, ...WITH_WEAK_REF],
      (signal) => (
        document.addEventListener('ping', () => {}, { signal, once: true }),
        fire(document)
      ),
    ],
    'whose fetch is over': [
      [...WITH_SCRIPTS_SIGNALS, ...WITH_WEAK_REF],
      (signal) => fetch(transfer('whole'), { signal }).then((response) => response.text()),
    ],
    'whose response is never read': [
      [...WITH_SCRIPTS_SIGNALS, ...WITH_WEAK_REF],
      (signal) => fetch('data:,a', { signal }).then(({ ok, body }) => ok && !!body),
    ],
    'that was joined again, for a Request': [
      [...WITH_SCRIPTS_SIGNALS, ...WITH_WEAK_REF],
      (signal) => {
        const request = new Request(transfer('whole'), { signal: AbortSignal.any([signal]) });
        return request.signal.aborted || fetch(request).then((response) => response.text());
      },
    ],
  };
  for (const [name, [engines, use]] of Object.entries(JOINED))
    itIn(engines, `a lasting signal keeps no joined one ${name}`, async (inPage) => {
      const useMany = async (each) => {
        const app = ((self as any).app = new AbortController());
        const joinMany = async () => {
          for (let count = 0; count < 200; count++) {
            const own = new AbortController();
            const signal = AbortSignal.any([app.signal, own.signal]);
            await each(Object.assign(signal, { ballast: Array(10_000).fill(count) }), own);
          }
        };
        await retainedBy(joinMany);
        return retainedBy(joinMany);
      };
      // The ballast is 8 MB or more, and that of the newest unread responses is 1.3 MB.
      expect(
        await inPage([POLYFILL, heap], `() => (${String(useMany)})(${String(use)})` as any),
      ).to.be.below(2 * MB);
    });

  const SILENCED = [...WITH_WEAK_REF, 'chromium-121'];
  itIn(SILENCED, 'nor when a removed frame silences every registry', async (inPage, runner) => {
    const outcome = await inPage([POLYFILL, dist('once-helpers'), heap], async () => {
      const page = self as any;
      const frame = document.body.appendChild(document.createElement('iframe'));
      // No other registry may have work to do when the frame goes.
      await collectGarbage(10);
      runIn(frame.contentWindow, '(self.kept = new FinalizationRegistry(String)).register({}, 0)');
      page.gc();
      frame.remove();
      await sleep(10);
      let isSilent = true;
      (page.control = new FinalizationRegistry(() => (isSilent = false))).register({}, 0);

      const { signal } = (page.app = new AbortController());
      async function showViews() {
        for (let count = 1; count <= 10_000; count++) {
          const target = document.createElement('p');
          target.addEventListener('ping', String, { signal: AbortSignal.any([signal]) });
          OnceHelpers.observeElements('b', () => {}, { target, signal });
          if (count % 500 === 0) await collectGarbage(1);
        }
      }
      await retainedBy(showViews);
      return { retained: await retainedBy(showViews), isSilent };
    }).finally(() => runner.close());
    expect(outcome.isSilent).to.equal(true);
    expect(outcome.retained).to.be.below(MB / 2);
  });

  itIn(['phantomjs', 'qtwebkit'], 'nor does it in the old WebKits', async (inPage) => {
    const [before, listening, after] = await inPage([POLYFILL, structure], () => {
      const { signal } = new AbortController();
      AbortSignal.any([signal]);
      const counts = [reachableFrom(signal)];
      const joined = AbortSignal.any([signal]);
      joined.addEventListener('abort', String);
      counts.push(reachableFrom(signal));
      joined.removeEventListener('abort', String);
      for (let count = 0; count < 100; count++) AbortSignal.any([signal]);
      return counts.concat(reachableFrom(signal));
    });
    expect(listening).to.be.above(before);
    expect(after).to.equal(before);
  });

  itIn(
    ['chromium-45', 'chromium-53'],
    'an unread response goes with its signal, and frees its connection',
    async (inPage) => {
      const closed = await inPage([POLYFILL], async () => {
        const id = newId();
        await fetch(transfer(`flood/${id}`), { signal: new AbortController().signal }).then(
          () => {},
        );
        await collectGarbage(5);
        return isCut(id);
      });
      expect(closed).to.equal(true);
    },
  );
});
