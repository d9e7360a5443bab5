import { expect } from 'chai';
import { ALL, itIn } from '../support/engines.js';
import { HELPERS, itGives } from './set-up.js';

describe('once, onceAsync and onceBy', () => {
  itGives('once counts a throw and a re-entrant call, unless told to retry', {
    use: () => {
      const { once } = OnceHelpers;
      const attempts = (options?) => {
        let calls = 0;
        const wrapper = once(() => {
          if (++calls === 1) throw new RangeError('first');
          return [calls, String(wrapper())].join();
        }, options);
        return [errorOf(wrapper), String(wrapper()), String(wrapper())];
      };
      const selfClearing = once(() => (selfClearing.clear(), 1));
      const cleared = once(() => 7);
      return [
        attempts(),
        attempts({ retry: true }),
        [selfClearing(), selfClearing.called, String(selfClearing.value)],
        [cleared(), cleared.value, (cleared.clear(), String(cleared.value))],
      ];
    },
    gives: [
      ['RangeError', 'undefined', 'undefined'],
      ['RangeError', '2,undefined', '2,undefined'],
      [1, false, 'undefined'],
      [7, 7, 'undefined'],
    ],
  });

  itGives('once.strict throws on a second call, and names the function', {
    use: () => {
      const wrapper = OnceHelpers.once.strict(function connect() {
        return 1;
      });
      const results = [wrapper()];
      try {
        wrapper();
      } catch (error: any) {
        results.push(error.message);
      }
      wrapper.clear();
      return [...results, wrapper()];
    },
    gives: [1, 'once: connect called twice', 1],
  });

  itGives('onceAsync shares a promise, keeps a fulfilment and forgets a rejection', {
    use: async () => {
      let calls = 0;
      let inner;
      const load = OnceHelpers.onceAsync((value) => {
        inner = load();
        if (++calls === 1) throw new RangeError('at once');
        return calls === 2 ? Promise.reject(new TypeError('later')) : value;
      });
      const first = load('a');
      const isShared = first === load('b') && first === inner;
      const nameOf = ({ name }) => name;
      return [
        isShared,
        await first.catch(nameOf),
        await load('c').catch(nameOf),
        await load('d'),
        await load('e'),
        calls,
      ];
    },
    gives: [true, 'RangeError', 'TypeError', 'd', 'd', 3],
  });

  itGives('onceAsync.clear rejects a pending call, whose late outcome changes nothing', {
    use: async () => {
      const pending: any[] = [];
      const load = OnceHelpers.onceAsync(
        () => new Promise((resolve, reject) => pending.push({ resolve, reject })),
      );
      const states = [0, 1, 2].map((index) => (index && load.clear(), watch(load())));
      pending[0].resolve('late');
      pending[1].reject('late');
      await sleep(20);
      states.push(watch(load()));
      pending[2].resolve('fresh');
      await until(() => states[3].outcome !== 'pending');
      const kept = load();
      load.clear();
      return [...states.map(({ outcome }) => outcome), await kept, pending.length];
    },
    gives: ['rejected: AbortError', 'rejected: AbortError', 'fresh', 'fresh', 'fresh', 3],
  });

  itIn(
    ALL,
    'onceBy tells keys apart as a Map does, and leaves them as they were',
    async (inPage) => {
      const [first, second, zeros, keys, custom] = await inPage(HELPERS, () => {
        let calls = 0;
        const count = OnceHelpers.onceBy(() => ++calls);
        const object = {};
        const all = [
          1,
          '1',
          NaN,
          null,
          undefined,
          'undefined',
          '__proto__',
          object,
          Object.create(object),
          Object.freeze({}),
          () => {},
          document.body,
        ];
        const byId = OnceHelpers.onceBy(
          (user, extra) => user.id + extra,
          (user) => user.id,
        );
        return [
          all.map((key) => count(key)),
          all.map((key) => count(key)),
          count(0) === count(-0),
          Object.keys(object),
          [byId({ id: 'a' }, 1), byId({ id: 'a' }, 2), byId({ id: 'b' }, 3)],
        ];
      });
      expect(first).to.eql([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
      expect([second, zeros, keys, custom]).to.eql([first, true, [], ['a1', 'a1', 'b3']]);
    },
  );

  itGives('onceBy holds object keys weakly', {
    engines: ['chromium'],
    use: async () => {
      const page = self as any;
      page.echo = OnceHelpers.onceBy((key) => key);
      const ref = (() => new WeakRef(page.echo({})))();
      await sleep();
      await page.gc({ type: 'major', execution: 'async' });
      return !!ref.deref();
    },
    gives: false,
  });

  itGives('a node is still known after garbage collection', {
    use: async () => {
      let [byKey, observed] = [0, 0];
      const visit = OnceHelpers.onceBy(() => byKey++);
      document.body.insertAdjacentHTML('beforeend', Array(201).join('<p></p>'));
      const stop = OnceHelpers.observeElements('p', () => observed++);
      for (let round = 0; round < 4; round++) {
        [].forEach.call(document.querySelectorAll('p'), (node) => visit(node));
        await sleep(10);
        for (let index = 0; index < 200_000; index++)
          (self as any).garbage = [index, {}, document.createTextNode('')];
        document.body.className = `round${round}`;
      }
      stop();
      return [byKey, observed];
    },
    gives: [200, 200],
  });
});
