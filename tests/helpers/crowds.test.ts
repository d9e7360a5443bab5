// Many waiters at once, and waiters whose views are dropped. `npm run bench -- growth` has the times.
import { expect } from 'chai';
import { LANGUAGE } from '../support/bundles.js';
import { ALL, itIn, WITH_FETCH, WITH_SHADOW_DOM } from '../support/engines.js';
import { dist, library, POLYFILL } from '../support/page.js';
import { HELPERS, itGives, NOTHING_RUNS } from './set-up.js';

describe('a crowd of waiters', () => {
  itIn(ALL, 'shares one observer and one timer, and each hears of its own node', async (inPage) => {
    const log = await inPage(HELPERS, async () => {
      const list = add('<div></div>');
      const rows = Array.apply(null, Array(200)).map(() =>
        add('<p><b></b></p>', document.createDocumentFragment()),
      );
      const settled = (states) =>
        states.map(({ outcome }, index) => (outcome === 'pending' ? '' : index)).filter(String);
      const appended = rows.map((row) => watch(OnceHelpers.onceAppended(row.firstChild)));
      const seen: unknown[] = [running()];
      list.appendChild(document.createElement('div')).appendChild(rows[7]);
      await sleep(0);
      seen.push(settled(appended));
      rows.forEach((row) => list.appendChild(row));
      await sleep(0);

      const removed = rows.map((row) => watch(OnceHelpers.onceRemoved(row.firstChild)));
      seen.push(settled(appended).length, running());
      list.removeChild(rows[3]);
      list.appendChild(rows[4]);
      // It leaves a subtree that has just been removed, after the observer has had to begin anew.
      list.removeChild(rows[5]);
      const ready = OnceHelpers.elementReady('i');
      rows[5].removeChild(rows[5].firstChild);
      await until(() => settled(removed).length > 1);
      seen.push(settled(removed));
      list.innerHTML = '<i></i>';
      await ready;
      await until(() => settled(removed).length === 200);
      return seen.concat(settled(removed).length, running());
    });
    const ONE_OBSERVER = { ...NOTHING_RUNS, observers: 1 };
    expect(log).to.eql([
      { ...ONE_OBSERVER, timers: 1 },
      [7],
      200,
      ONE_OBSERVER,
      [3, 5],
      200,
      NOTHING_RUNS,
    ]);
  });

  itGives('shares one way to a new task, when it has to wait for one', {
    engines: WITH_FETCH,
    use: async () => {
      let count = 0;
      const { readAsText } = FileReader.prototype;
      FileReader.prototype.readAsText = function (blob) {
        return (count++, readAsText.call(this, blob));
      };
      while (!count) {
        const rows = Array.apply(null, Array(150)).map(() => document.createElement('p'));
        const waits = rows.map((row) => OnceHelpers.onceAppended(row));
        rows.forEach((row) => document.body.appendChild(row));
        await Promise.all(waits);
        document.body.textContent = '';
      }
      return count;
    },
    gives: 1,
  });

  itIn(WITH_SHADOW_DOM, 'is not all asked when one host is removed', async (inPage) => {
    const [outcome, asked] = await inPage(HELPERS, async () => {
      let reads = 0;
      const { get } = Object.getOwnPropertyDescriptor(Node.prototype, 'parentNode')!;
      Array.from({ length: 500 }, () => OnceHelpers.onceRemoved(add('<p></p>')));
      const host = add('<div></div>');
      const removed = OnceHelpers.onceRemoved(
        add('<p id="inner"></p>', host.attachShadow({ mode: 'closed' })),
      );
      await sleep(0);
      Object.defineProperty(Node.prototype, 'parentNode', {
        get() {
          return (reads++, get!.call(this));
        },
      });
      host.remove();
      return [(await removed).id, reads];
    });
    expect(outcome).to.equal('inner');
    expect(asked).to.be.within(1, 100);
  });

  itIn(
    ['chromium-53', 'phantomjs'],
    'gets only a part of each tick, and every tile has its turn',
    async (inPage) => {
      const [mostInOneTask, seen] = await inPage(HELPERS, async () => {
        const tiles = Array.apply(null, Array(60)).map(() =>
          add('<p style="position:absolute;top:9999px">a</p>'),
        );
        let [looks, most] = [0, 0];
        // Each look takes a millisecond or more, by the clock that sets the budget.
        tiles.forEach((tile) => {
          tile.getBoundingClientRect = function () {
            for (const end = Date.now() + 1; Date.now() < end;);
            if (!looks++) setTimeout(() => ((most = Math.max(most, looks)), (looks = 0)), 0);
            return Element.prototype.getBoundingClientRect.call(this);
          };
        });
        const shown: number[] = [];
        OnceHelpers.onceVisible(tiles, (tile) => shown.push(tiles.indexOf(tile)));
        tiles[59].style.top = '0';
        await until(() => shown.length);
        return [most, shown];
      });
      expect(mostInOneTask).to.be.within(1, 7);
      expect(seen).to.eql([59]);
    },
  );
});

describe('a wait on a view that is dropped', () => {
  itIn(
    ['chromium-87', 'chromium-108', 'chromium'],
    'lets the view go, and a kept view goes on waiting',
    async (inPage) => {
      const outcome = await inPage([POLYFILL, dist('once-helpers')], async () => {
        const app = ((self as any).app = new AbortController());
        const { elementReady, observeElements, onceAppended, onceLaidOut, onceVisible } =
          OnceHelpers;
        const counts = { rejected: 0, heard: 0 };
        const [onValue, onError] = [() => counts.heard++, () => counts.rejected++];
        const WAITS = [
          (target, signal) => elementReady('b', { target, signal }).then(onValue, onError),
          (target, signal) => observeElements('b', () => onValue(target), { target, signal }),
          (target, signal) =>
            onceAppended(target.parentNode.removeChild(target), { signal }).then(onValue, onError),
          (target, signal) => onceLaidOut(target, { signal }).then(onValue, onError),
          (target, signal) => onceVisible(target, () => onValue(target), { signal }),
        ];
        const startAll = (signal) =>
          WAITS.map((wait) => {
            const view = document.body.appendChild(document.createElement('div'));
            view.hidden = true;
            void wait(view, signal);
            return new WeakRef(view);
          });
        const dropped = [...startAll(undefined), ...startAll(app.signal)];
        const kept = startAll(app.signal).map((view) => view.deref()!);
        await sleep(20);
        document.body.textContent = '';
        for (let round = 0; round < 20 && dropped.some((view) => view.deref()); round++)
          await collectGarbage(2);
        const alive = dropped
          .map((view, index) => view.deref() && index)
          .filter((index) => index !== undefined);

        kept.forEach((view) =>
          Object.assign(document.body.appendChild(view), { hidden: false, innerHTML: '<b>a</b>' }),
        );
        for (let tries = 0; tries < 200 && counts.heard < WAITS.length; tries++) await sleep(10);
        app.abort();
        await sleep(0);
        return [alive, counts];
      });
      expect(outcome).to.eql([[], { heard: 5, rejected: 3 }]);
    },
  );
});

describe('under ShadyDOM', () => {
  const SHADY = [
    LANGUAGE,
    { code: 'self.ShadyDOM = { force: true };' },
    library('@webcomponents/webcomponentsjs/bundles/webcomponents-pf_dom.js'),
    library('@webcomponents/webcomponentsjs/bundles/webcomponents-sd.js'),
  ];
  itIn(['phantomjs', 'chromium-53', 'chromium'], 'a root works as a target', async (inPage) => {
    const ids = await inPage([POLYFILL, ...SHADY, dist('once-helpers')], async () => {
      const { elementReady, observeElements, onceAppended, onceRemoved } = OnceHelpers;
      const target = document.body
        .appendChild(document.createElement('div'))
        .attachShadow({ mode: 'open' });
      const element = document.createElement('b');
      element.id = 'inner';
      const waits = [
        elementReady('b', { target }),
        new Promise((resolve) => observeElements('b:last-child', resolve, { target })),
        onceAppended(element),
      ];
      await sleep(20);
      document.body.appendChild(document.createElement('b')).id = 'outer';
      target.appendChild(element);
      const found = await Promise.all(waits);
      const removed = onceRemoved(element);
      target.removeChild(element);
      return [
        (self as any).ShadyDOM.isShadyRoot(target),
        ...found.concat(await removed).map(({ id }) => id),
      ];
    });
    expect(ids).to.eql([true, 'inner', 'inner', 'inner', 'inner']);
  });
});
