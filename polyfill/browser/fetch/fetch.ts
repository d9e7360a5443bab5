import { reasonOf } from '../../host/reason.js';
import { isObject, succeeds } from '../../platform/values.js';
import type { AbortStrategy } from './abort-strategy.js';
import { givenSignalOf, toSignal } from './request.js';
import type { TieResponse } from './response.js';
import type { OriginalFetch } from './original-fetch.js';

export function createFetch(
  original: OriginalFetch,
  strategy: AbortStrategy,
  tieResponse: TieResponse | undefined,
): (input: RequestInfo) => unknown {
  const { realm, rejected, isIntercepted } = original;
  // An interceptor may answer an abort in its own way, if the engine would not send the request.
  const passesAbortedCalls = isIntercepted && original.nativeSignal;
  const { fetch: originalFetch, Request: OriginalRequest } = realm.global;

  /** If not, it is for the original `fetch` to refuse the arguments, or to take them. */
  const makesRequest = (input: RequestInfo, init: RequestInit | undefined): boolean =>
    typeof OriginalRequest !== 'function' || succeeds(() => new OriginalRequest(input, init));

  /** https://fetch.spec.whatwg.org/#dom-global-fetch */
  return function fetch(this: unknown, input: RequestInfo): unknown {
    const init = arguments[1] as RequestInit | undefined;
    let signal: AbortSignal | null;
    // 1. The promise is made last, so that it can be of the same kind as the engine's.
    try {
      // 2 to 3. The engine makes the request. We need only its signal.
      signal = toSignal(original, 'fetch', givenSignalOf(input, init), isIntercepted);
      // 4. If the signal is aborted, nothing is sent. Wrong arguments are refused first, and the body is used up.
      // 4.1 to 4.2. The promise rejects with the signal's reason.
      if (signal && signal.aborted && !passesAbortedCalls && makesRequest(input, init))
        throw reasonOf(realm, signal);
    } catch (error) {
      return rejected(error);
    }

    // 5 to 10. The engine prepares the fetch.
    const sent = originalFetch.apply(this || realm.global, arguments as never);
    // A mock may return no promise.
    if (!signal || !isObject(sent) || !('then' in sent)) return sent;
    // 11. A later abort stops the fetch, and rejects the promise.
    // 11.1 to 11.3. The engine stops it if it can. Otherwise we cancel the response's body, once that
    // is there (spec-notes/limits.md#aborting-a-fetch).
    // 11.4. The promise rejects with the signal's reason, and so does every use of the body.
    // 12. The engine fetches, and settles its promise.
    // 13. Return the promise that follows the engine's.
    return strategy.followFetch(
      signal,
      sent,
      (response) => !!tieResponse && tieResponse(response, signal),
    );
  };
}
