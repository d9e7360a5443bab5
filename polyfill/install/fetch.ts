import { cancelBodies } from '../browser/fetch/cancel-bodies.js';
import { createFetch } from '../browser/fetch/fetch.js';
import { giveReasons } from '../browser/fetch/give-reasons.js';
import { giveRequestsSignals } from '../browser/fetch/request.js';
import { patchResponses } from '../browser/fetch/response.js';
import { inspectFetch } from '../browser/fetch/original-fetch.js';
import { isChromiumBefore124 } from '../browser/quirks/lost-reasons.js';
import { listenerOfRealm, withLastingTimers } from '../browser/quirks/removed-frames.js';
import { markFetchAsPolyfill } from '../browser/quirks/stalled-connections.js';
import { holdDependentsWeakly } from '../browser/signals/weak-dependents.js';
import { holdsDependentsForGood } from '../host/complete-signals.js';
import { OwnWeakRef } from '../platform/collection.js';
import { patch } from '../platform/patch.js';
import { hasNativeText, isRecentNative } from '../platform/provenance.js';
import { captureRealm, type Global, type Realm } from '../platform/realm.js';
import { defineRecord } from '../platform/records.js';
import { completeAbortSignal, hasController } from './abort-signal.js';
import { installPart, type Failure } from './parts.js';

/** Of the global object, and of `Request.prototype`. */
const hasAbortableFetch = defineRecord<true>('hasAbortableFetch');

/** Makes `fetch`, its responses and `Request` obey signals, and give their reasons. */
export function completeFetch(realm: Realm): void {
  const { global } = realm;
  // No test at load can show whether a fetch gives the reason, so we go by the engine's age.
  const hasOwnAny = isRecentNative(global.AbortSignal.any);
  if (hasAbortableFetch.get(global) || (hasOwnAny && !isChromiumBefore124(global))) return;

  const { fetch, Request, Response } = global;
  // Not merely present: an element's id makes a global too.
  const requests = Request && Request.prototype;
  const hasFetch = typeof fetch === 'function';
  if (!hasFetch && !requests) return;
  const original = inspectFetch(realm, requests);
  const strategy = original.nativeSignal ? giveReasons(original) : cancelBodies(original);
  if (requests) markFetchAsPolyfill(global, requests);

  if (hasFetch)
    patch(
      global,
      'fetch',
      createFetch(original, strategy, Response && patchResponses(original, strategy)),
    );
  if (requests && !hasOwnAny && !hasAbortableFetch.get(requests)) {
    giveRequestsSignals(original);
    hasAbortableFetch.set(requests, true);
  }
  if (hasFetch) hasAbortableFetch.set(global, true);
}

export function installAbortSignalAndFetch(global: Global, failures: Failure[]): void {
  installPart(failures, 'AbortSignal', () => {
    if (!hasController(global)) return;
    const realm = withLastingTimers(captureRealm(global));
    completeAbortSignal(realm, listenerOfRealm(realm));
    const seesFetches = installPart(failures, 'fetch', () => completeFetch(realm));
    if (
      seesFetches &&
      OwnWeakRef &&
      hasNativeText(global.AbortSignal) &&
      holdsDependentsForGood(global)
    )
      installPart(failures, 'AbortSignal', () => holdDependentsWeakly(global));
  });
}
