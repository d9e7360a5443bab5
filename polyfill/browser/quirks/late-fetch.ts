// Where the engine has no `fetch`, a polyfill of it may load after us. A setter would tell us, but
// would also make `'fetch' in window` true, and keep that polyfill out. So we look for it after
// each script has loaded, and whenever a signal is made.
//
// Needed by: whatwg-fetch and the like, in PhantomJS and QtWebKit.
// Shown by: "a polyfill of fetch that loads after us"
import { prototypeOf } from '../../platform/built-ins.js';
import type { BrowserRealm } from '../realm.js';
import { doNothing } from '../../platform/values.js';

/** Calls `onArrival` once there is a `fetch`. Returns the function that looks for it. */
export function awaitFetch({ global, document }: BrowserRealm, onArrival: () => void): () => void {
  if (typeof global.fetch === 'function') return doNothing;
  let hasArrived = false;
  function look(): void {
    if (hasArrived || typeof global.fetch !== 'function') return;
    hasArrived = true;
    onArrival();
  }
  // A script's load event does not bubble, and never reaches the window. The page's own spy on the
  // document is not to see this.
  if (document)
    (prototypeOf(document) as Document).addEventListener.call(document, 'load', look, true);
  return look;
}
