import { expect } from 'chai';
import { bundled, NEWER_LANGUAGE } from '../support/bundles.js';
import { except, itIn, LEGACY, WITH_DEAF_FETCH } from '../support/engines.js';
import { library, POLYFILL } from '../support/page.js';

/** It cannot start in PhantomJS, with us or without, and a page would go on after that. */
const INTERACTIONS = bundled(`try {
  new (require('@opentelemetry/instrumentation-user-interaction').UserInteractionInstrumentation)();
} catch (error) { if (!self.callPhantom) throw error; }`);

const FETCHES =
  bundled(`new (require('@opentelemetry/sdk-trace-web').WebTracerProvider)().register();
  new (require('@opentelemetry/instrumentation-fetch').FetchInstrumentation)();`);

/** Each calls `onFetch` with the address of a fetch that it sees, and reports to nobody. */
const FETCH_MONITORS = {
  Bugsnag: [
    bundled(`require('@bugsnag/browser').start({
      apiKey: '0'.repeat(32),
      autoTrackSessions: false,
      autoDetectErrors: false,
      logger: null,
      endpoints: { notify: location.origin, sessions: location.origin },
      onBreadcrumb: ({ type, metadata }) => { if (type === 'request') onFetch(metadata.url); },
    });`),
  ],
  Raygun: [
    library('raygun4js/dist/raygun.vanilla.js'),
    {
      code: `Raygun.NetworkTracking.on('request', function (call) { onFetch(call.requestURL); });`,
    },
  ],
  Sentry: [
    bundled(`require('@sentry/browser').init({
      dsn: 'http://key@' + location.host + '/1',
      autoSessionTracking: false,
      transport: () => ({ send: () => Promise.resolve(), flush: () => Promise.resolve(true) }),
      beforeBreadcrumb: ({ category, data }) => (category === 'fetch' && onFetch(data.url), null),
    });`),
  ],
};

describe('monitors', () => {
  for (const [name, monitor] of Object.entries(FETCH_MONITORS))
    itIn(WITH_DEAF_FETCH, `${name} sees each fetch, before us and after us`, async (inPage) => {
      const fetchTwice = async () => {
        const seen: string[] = [];
        (self as any).onFetch = (url) => seen.push(url.split('/').pop());
        await fetch(transfer('whole/plain'));
        await fetch(transfer('whole/tied'), { signal: new AbortController().signal });
        await sleep(50);
        return seen;
      };
      for (const scripts of [
        [...monitor, POLYFILL],
        [POLYFILL, ...monitor],
      ])
        expect(await inPage([NEWER_LANGUAGE, ...scripts], fetchTwice)).to.eql(['plain', 'tied']);
    });

  for (const order of ['before', 'after']) {
    itIn(
      LEGACY,
      `listeners work with OpenTelemetry's instrumentation of interactions ${order} us`,
      async (inPage) => {
        const scripts = order === 'before' ? [INTERACTIONS, POLYFILL] : [POLYFILL, INTERACTIONS];
        const calls = await inPage([NEWER_LANGUAGE, ...scripts], () =>
          [document.body, self, new XMLHttpRequest()].map((target) => {
            let count = 0;
            const plain = () => count++;
            target.addEventListener('tap', plain);
            target.addEventListener('tap', () => count++, { once: true });
            target.dispatchEvent(new Event('tap'));
            target.removeEventListener('tap', plain);
            target.dispatchEvent(new Event('tap'));
            return count;
          }),
        );
        expect(calls).to.eql([2, 2, 2]);
      },
    );
  }

  itIn(
    except(WITH_DEAF_FETCH, 'chromium-45'),
    "OpenTelemetry's copy of a response does not keep the connection open",
    async (inPage, { engine }) => {
      const abortRead = async (closesWhenCollected) => {
        const [controller, id] = [new AbortController(), newId()];
        const reading = outcomeOf(
          (await fetch(transfer(`flood/${id}`), { signal: controller.signal })).text(),
        );
        await sleep(30);
        controller.abort('why');
        if (closesWhenCollected) await collectGarbage(5);
        return [await reading, await isCut(id)];
      };
      // There any cloned body keeps its connection until it is collected, with us or without.
      const input = ['chromium-49', 'chromium-53'].includes(engine.id);
      expect(await inPage([NEWER_LANGUAGE, FETCHES, POLYFILL], abortRead, { input })).to.eql([
        'why',
        true,
      ]);
    },
  );
});
