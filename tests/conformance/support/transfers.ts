// The suite's side of the harness's slow responses.
import { needs, newController, scope } from './platform.js';

export const addressOf = (route: string): string => `${scope.jobHarness.server}transfer/${route}`;

export const outcomeOf = (promise: Promise<unknown>) =>
  promise.then(
    () => 'fulfilled',
    (reason) => reason?.name ?? reason,
  );

export function fetchController() {
  needs('fetch');
  needs('network');
  return newController();
}

/** A response that the server holds back until `release`, so that it cannot overtake an abort. */
export function heldResponse() {
  const id = Math.random().toString(36).slice(2);
  return {
    url: addressOf(`held/${id}`),
    release: () => fetch(addressOf(`release/${id}`)).then((response) => response.json()),
  };
}

/**
 * An engine closes a dropped response when it collects it, which would pass for an abort. A promise
 * reads `then` of each value that it gets, so this holds even a response that we are never given.
 */
export function holdResponses() {
  const { prototype } = scope.Response;
  const held: Response[] = [];
  // oxlint-disable-next-line unicorn/no-thenable -- It is undefined, so nothing becomes a thenable.
  Object.defineProperty(prototype, 'then', {
    configurable: true,
    get() {
      held.push(this);
      return undefined;
    },
  });
  return () => delete prototype.then;
}

/**
 * Runs `body` with a response that the server holds back. `proceed` lets it go on, so that an
 * implementation which ignores an abort gives a wrong result at once, not a timeout.
 */
export async function withTransfer(
  kind: 'stall' | 'flood' | 'late',
  body: (transfer) => Promise<unknown>,
) {
  const controller = fetchController();
  const id = Math.random().toString(36).slice(2);
  const ask = (question: string) =>
    fetch(addressOf(`${question}/${id}`)).then((response) => response.json());
  const url = addressOf(`${kind}/${id}`);
  try {
    await body({
      controller,
      url,
      ask,
      start: () => fetch(url, { signal: controller.signal }),
      async outcomesAfterAbort(...promises: Promise<unknown>[]) {
        const outcomes = Promise.all(promises.map(outcomeOf));
        controller.abort('why');
        await ask('proceed');
        return outcomes;
      },
    });
  } finally {
    await ask('proceed');
  }
}

/**
 * Fetches with a timeout's signal, and gives the outcome of what `prepare` leaves pending. The
 * timeout grows until `prepare` finishes first, so that a machine's speed never decides a verdict.
 */
export async function outcomeAtTimeout(
  kind: 'stall' | 'late',
  prepare: (fetched: Promise<Response>, ask) => Promise<{ pending: Promise<unknown> }>,
) {
  let outcome;
  for (let milliseconds = 50; !outcome; milliseconds *= 2) {
    await withTransfer(kind, async ({ url, ask }) => {
      const signal = scope.AbortSignal.timeout(milliseconds);
      const fetched = fetch(url, { signal });
      void outcomeOf(fetched);
      try {
        const settled = outcomeOf((await prepare(fetched, ask)).pending);
        if (signal.aborted) return;
        outcome = settled;
      } catch (error) {
        if (signal.aborted) return;
        throw error;
      }
      await new Promise((resolve) => (signal.onabort = resolve));
    });
  }
  return outcome;
}
