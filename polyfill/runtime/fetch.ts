import { patch } from '../platform/patch.js';
import type { Global } from '../platform/realm.js';
import { isObject } from '../platform/values.js';
import { realm } from '../dom/host.js';
import { reasonOf } from '../host/reason.js';
import { isAbortSignal } from '../webidl/conversions.js';

/** A `fetch` that is older than reasons rejects with an error of its own, under any name. */
export function giveFetchReasons(global: Global): void {
  const originalFetch = global.fetch;
  if (typeof originalFetch !== 'function') return;
  patch(global, 'fetch', function fetch(this: unknown, input: Request): unknown {
    const given = (arguments[1] as RequestInit | undefined)?.signal;
    const signal = given === undefined && isObject(input) ? input.signal : given;
    const sent = originalFetch.apply(this, arguments as never);
    // A mock may take any signal, and return no promise.
    if (!isAbortSignal(signal) || !sent?.then) return sent;
    return sent.then(undefined, (error: unknown) => {
      throw signal.aborted ? reasonOf(realm, signal) : error;
    });
  });
}

/** A standard `fetch`, as in Node 18, has the right errors. No package's `Request` has this attribute. */
export function giveReasonsUnlessStandard(global: Global): void {
  if (!(global.Request && 'integrity' in global.Request.prototype)) giveFetchReasons(global);
}
