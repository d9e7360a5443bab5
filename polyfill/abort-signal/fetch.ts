// https://fetch.spec.whatwg.org/#dom-global-fetch
import type { AbortRealm } from '../platform/built-ins.js';
import { doNothing } from '../platform/values.js';
import { patch } from '../platform/patch.js';
import { toAbortSignal } from '../platform/webidl.js';
import { createAbortables } from './abortable.js';
import { signalFor } from './request.js';
import { makeResponsesAbortable } from './response.js';
import { reasonOf } from './signal-abort.js';

export function makeFetchAbortable(realm: AbortRealm, engineAborts: boolean): void {
  const global = realm.globalObject;
  const { fetch: nativeFetch, Request: NativeRequest } = global;
  const abortables = createAbortables(realm);
  const tie = global.Response && makeResponsesAbortable(realm, engineAborts, abortables);

  patch(global, 'fetch', function fetch(this: unknown, input: RequestInfo): Promise<Response> {
    const init = arguments[1] as RequestInit | undefined;
    const send = (): Promise<Response> => nativeFetch.apply(this || global, arguments as never);
    let signal: AbortSignal | null | undefined;
    try {
      signal = signalFor(input, init);
      if (signal != null) toAbortSignal(realm, 'fetch', signal);
    } catch (error) {
      return engineAborts
        ? send()
        : abortables.promises().after(error, (reason) => {
            throw reason;
          });
    }
    if (!signal) return send();

    const given = signal;
    return abortables.untilAborted(given, () => {
      if (given.aborted && !engineAborts) {
        // Nothing is sent, but wrong arguments come first, and the body is used up.
        if (NativeRequest) new NativeRequest(input, init);
        throw reasonOf(realm, given);
      }
      const sent = send();
      // Also for a response that arrives after the abort, which is then cancelled.
      if (tie)
        void abortables.promises().after(sent, (response) => tie(response, given), doNothing);
      return sent;
    });
  });
}
