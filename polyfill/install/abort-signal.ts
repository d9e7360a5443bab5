import { keepEngineTimeout } from '../browser/engine-timeout.js';
import { withLastingTimers } from '../browser/quirks/removed-frames.js';
import { isNative } from '../platform/provenance.js';
import { captureRealm, isBrowser, type Global, type Realm } from '../platform/realm.js';
import { completeSignals, hasCompleteAbortSignal } from '../signals/complete-signals.js';
import { completeFetch } from './fetch.js';
import { installPart, type Failure } from './parts.js';

function completeAbortSignal(realm: Realm): void {
  const { global } = realm;
  if (hasCompleteAbortSignal(global)) return;
  const newSignal = completeSignals(realm);
  if (isNative(global.AbortSignal.timeout)) keepEngineTimeout(realm, newSignal);
}

/** Needs an AbortController: the engine's, or another polyfill's. */
export function installAbortSignal(global: Global, failures: Failure[]): void {
  let realm: Realm | undefined;
  installPart(failures, 'AbortSignal', () => {
    // Not merely present: an element's id makes a global too.
    if (isBrowser(global) && typeof global.AbortController === 'function')
      completeAbortSignal((realm = withLastingTimers(captureRealm(global))));
  });
  if (realm) installPart(failures, 'fetch', () => completeFetch(realm!));
}
