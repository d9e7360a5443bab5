// Where the engine's fetch ignores signals, we cannot close a connection while its server is silent.
// XMLHttpRequest can, and Shaka Player keeps to that if `'polyfill' in fetch`.
//
// Needed by: Shaka Player, in Chromium 53 to 66.
// Shown by: "goes on loading after six stalled requests"
import { prototypeOf } from '../../platform/built-ins.js';
import { patch } from '../../platform/patch.js';
import { hasNativeText } from '../../platform/provenance.js';
import type { Global } from '../../platform/realm.js';

/**
 * Every function inherits the mark, so that a monitor which wraps `fetch` later does not hide it.
 * Its value is undefined, since Bugsnag and Raygun pass over a `fetch` that has any other.
 */
export function markFetchAsPolyfill({ Response }: Global, requests: Request): void {
  if (hasNativeText(Response) && !('signal' in requests))
    patch(prototypeOf(Response), 'polyfill', undefined, true);
}
