import { expect } from 'chai';
import { bundled, LANGUAGE } from '../support/bundles.js';
import { except, itIn, LEGACY, WITH_DEAF_FETCH } from '../support/engines.js';
import { POLYFILL } from '../support/page.js';

const NEWER_LANGUAGE = bundled(
  `require('core-js/es/global-this'); require('core-js/es/function');`,
);

/** It cannot start in PhantomJS, with us or without, and a page would go on after that. */
const INTERACTIONS = bundled(`try {
  new (require('@opentelemetry/instrumentation-user-interaction').UserInteractionInstrumentation)();
} catch (error) { if (!self.callPhantom) throw error; }`);

const FETCHES =
  bundled(`new (require('@opentelemetry/sdk-trace-web').WebTracerProvider)().register();
  new (require('@opentelemetry/instrumentation-fetch').FetchInstrumentation)();`);

describe('monitors', () => {
  for (const order of ['before', 'after']) {
    itIn(
      LEGACY,
      `listeners work with OpenTelemetry's instrumentation of interactions ${order} us`,
      async (inPage) => {
        const scripts = order === 'before' ? [INTERACTIONS, POLYFILL] : [POLYFILL, INTERACTIONS];
        const calls = await inPage([LANGUAGE, NEWER_LANGUAGE, ...scripts], () =>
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
      // "the limits of the oldest Chromiums" shows this of any cloned body.
      const input = ['chromium-49', 'chromium-53'].includes(engine.id);
      expect(
        await inPage([LANGUAGE, NEWER_LANGUAGE, FETCHES, POLYFILL], abortRead, { input }),
      ).to.eql(['why', true]);
    },
  );
});
