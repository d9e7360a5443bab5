import { cancelBodies } from '../browser/fetch/cancel-bodies.js';
import { createFetch } from '../browser/fetch/fetch.js';
import { giveReasons } from '../browser/fetch/give-reasons.js';
import { createHolding } from '../browser/fetch/held-bodies.js';
import { giveRequestsSignals } from '../browser/fetch/request.js';
import { patchResponses } from '../browser/fetch/response.js';
import { createTools } from '../browser/fetch/tools.js';
import { isChromiumBefore124 } from '../browser/quirks/lost-reasons.js';
import { listenerOfRealm, withLastingTimers } from '../browser/quirks/removed-frames.js';
import { patch } from '../platform/patch.js';
import { isNative } from '../platform/provenance.js';
import { captureRealm, type Global, type Realm } from '../platform/realm.js';
import { ensureRecords, recordsOf } from '../platform/records.js';
import { completeAbortSignal, hasController } from './abort-signal.js';
import { installPart, type Failure } from './parts.js';

declare module '../platform/records.js' {
  interface Records {
    /** Of the global object, and of `Request.prototype`. */
    hasAbortableFetch: true;
  }
}

/** Makes `fetch`, its responses and `Request` obey signals, and give their reasons. */
export function completeFetch(realm: Realm): void {
  const { global } = realm;
  // No test at load can show whether a fetch gives the reason, so we go by the engine's age.
  const hasOwnAny = isNative(global.AbortSignal.any);
  if (recordsOf(global).hasAbortableFetch || (hasOwnAny && !isChromiumBefore124(global))) return;

  const { fetch, Request, Response } = global;
  // Not merely present: an element's id makes a global too.
  const requests = Request && Request.prototype;
  const hasFetch = typeof fetch === 'function';
  if (!hasFetch && !requests) return;
  const tools = createTools(realm, requests);
  const holding = tools.nativeSignal ? undefined : createHolding(tools);
  const design = holding ? cancelBodies(tools, holding) : giveReasons(tools);

  if (hasFetch)
    patch(
      global,
      'fetch',
      createFetch(tools, design, Response && patchResponses(tools, design, holding)),
    );
  if (requests && !hasOwnAny && !recordsOf(requests).hasAbortableFetch) {
    giveRequestsSignals(tools);
    ensureRecords(requests).hasAbortableFetch = true;
  }
  if (hasFetch) ensureRecords(global).hasAbortableFetch = true;
}

export function installAbortSignalAndFetch(global: Global, failures: Failure[]): void {
  installPart(failures, 'AbortSignal', () => {
    if (!hasController(global)) return;
    const realm = withLastingTimers(captureRealm(global));
    completeAbortSignal(realm, listenerOfRealm(realm));
    installPart(failures, 'fetch', () => completeFetch(realm));
  });
}
