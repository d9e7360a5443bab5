// Other libraries' controllers and fetches, loaded before us and after us.
import { expect } from 'chai';
import { bundled, LANGUAGE, PROMISE } from '../support/bundles.js';
import { itGives } from '../support/cases.js';
import {
  except,
  itIn,
  OLD_WEBKIT,
  WITH_DEAF_FETCH,
  WITH_FETCH,
  WITHOUT_CONTROLLER,
} from '../support/engines.js';
import { library, otherRelease, POLYFILL, script } from '../support/page.js';

describe('other polyfills', () => {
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

  const FIRST = {
    'abortcontroller-polyfill': [library('abortcontroller-polyfill/dist/polyfill-patch-fetch.js')],
    'a lone AbortSignal.any': [
      script(() => {
        if (self.AbortSignal)
          AbortSignal.any ||= (signals) => {
            const controller = new AbortController();
            signals.forEach((each) => each.addEventListener('abort', () => controller.abort()));
            return controller.signal;
          };
      }),
    ],
    'another release': [otherRelease('once-polyfill')],
  };
  for (const [name, before] of Object.entries(FIRST)) {
    itGives(`after ${name}, an abort gives its reason to a body that is being read`, {
      engines: WITH_FETCH,
      before,
      use: async () => {
        const [controller, id] = [new AbortController(), newId()];
        const signal = AbortSignal.any([controller.signal]);
        const reading = outcomeOf((await fetch(transfer(`stall/${id}`), { signal })).text());
        controller.abort('why');
        const outcomes = [await reading, signal.reason, typeof AbortSignal.timeout];
        await fetch(transfer(`proceed/${id}`));
        return outcomes;
      },
      gives: ['why', 'why', 'function'],
    });
  }

  const abortFetches = async () => {
    const [controller, id] = [new AbortController(), newId()];
    const pending = outcomeOf(fetch(transfer(`late/${id}`), { signal: controller.signal }));
    await fetch(transfer(`arrived/${id}`));
    controller.abort('why');
    const outcomes = [
      await pending,
      await outcomeOf(fetch(transfer('whole'), { signal: controller.signal })),
    ];
    for (let step = 0; step < 2; step++) await fetch(transfer(`proceed/${id}`));
    return outcomes;
  };
  const FETCHES = {
    'whatwg-fetch': library('whatwg-fetch/dist/fetch.umd.js'),
    unfetch: library('unfetch/polyfill/index.js'),
  };
  for (const [name, polyfill] of Object.entries(FETCHES)) {
    const expected = { engines: OLD_WEBKIT, use: abortFetches, gives: ['why', 'why'] };
    itGives(`${name} gives the reason`, { before: [PROMISE, polyfill], ...expected });
    itGives(`a polyfill of fetch that loads after us gives the reason: ${name}`, {
      after: [PROMISE, polyfill],
      ...expected,
    });
  }

  itIn(
    OLD_WEBKIT,
    'so does one in the same bundle, and until then there is no fetch',
    async (inPage) => {
      const bundle = {
        code: `${POLYFILL.code}\n;var hadFetch = 'fetch' in self;${FETCHES['whatwg-fetch'].code}`,
      };
      const run = (use) => inPage([PROMISE, bundle], use, { scope: 'worker' });
      expect([await run(abortFetches), await run(() => (self as any).hadFetch)]).to.eql([
        ['why', 'why'],
        false,
      ]);
    },
  );

  itGives("a wrapper's member of its promise stays, and so does its own answer to an abort", {
    engines: WITH_FETCH,
    before: () => {
      const native = fetch;
      self.fetch = (input, init) => {
        const promise = new Promise<Response>((resolve, reject) => {
          init?.signal?.addEventListener('abort', () => resolve(new Response('its own')));
          native(input, init).then(resolve, reject);
        });
        return Object.assign(promise, { mark: 7 });
      };
    },
    use: async () => {
      const controller = new AbortController();
      const pending = fetch(transfer('whole'), { signal: controller.signal });
      controller.abort('why');
      return [(pending as any).mark, await (await pending).text()];
    },
    gives: [7, 'its own'],
  });

  itGives("so does its answer to the engine's rejection", {
    engines: except(WITH_FETCH, ...WITH_DEAF_FETCH),
    before: () => {
      const native = fetch;
      self.fetch = (input, init) =>
        native(input, init).catch(() => sleep(20).then(() => new Response('its own')));
    },
    use: async () => {
      const controller = new AbortController();
      const get = () => fetch(transfer('whole'), { signal: controller.signal });
      const pending = get();
      controller.abort('why');
      return [await (await pending).text(), await (await get()).text()];
    },
    gives: ['its own', 'its own'],
  });
});
