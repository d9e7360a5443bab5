import { keepEngineTimeout, type ListenForAbort } from '../browser/signals/engine-timeout.js';
import { isRecentNative } from '../platform/provenance.js';
import { isBrowser, type Global, type Realm } from '../platform/realm.js';
import { completeSignals, hasCompleteAbortSignal } from '../host/complete-signals.js';

/** The engine's, or another polyfill's. Not merely present: an element's id makes a global too. */
export const hasController = (global: Global): boolean =>
  isBrowser(global) && typeof global.AbortController === 'function';

export function completeAbortSignal(realm: Realm, listen: ListenForAbort): void {
  const { global } = realm;
  if (hasCompleteAbortSignal(global)) return;
  const newSignal = completeSignals(realm);
  if (isRecentNative(global.AbortSignal.timeout)) keepEngineTimeout(realm, newSignal, listen);
}
