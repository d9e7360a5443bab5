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
  return newController();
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
