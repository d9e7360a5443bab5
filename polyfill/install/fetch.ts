import { cancelBodies } from '../browser/fetch/cancel-bodies.js';
import { createFetch } from '../browser/fetch/fetch.js';
import { giveReasons } from '../browser/fetch/give-reasons.js';
import { giveRequestsSignals } from '../browser/fetch/request.js';
import { patchResponses } from '../browser/fetch/response.js';
import { createTools } from '../browser/fetch/tools.js';
import { isChromiumBefore124 } from '../browser/quirks/lost-reasons.js';
import { ownProperty } from '../platform/built-ins.js';
import { getterOf, patch } from '../platform/patch.js';
import { isNative } from '../platform/provenance.js';
import type { Realm } from '../platform/realm.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';

/** Makes `fetch`, its responses and `Request` obey signals, and give their reasons. */
export function completeFetch(realm: Realm): void {
  const { global } = realm;
  // No test at load can show whether a fetch gives the reason, so we go by the engine's age.
  const hasOwnAny = isNative(global.AbortSignal.any);
  if (slotsOf(global).hasAbortableFetch || (hasOwnAny && !isChromiumBefore124(global))) return;

  const { fetch, Request, Response } = global;
  // Not merely present: an element's id makes a global too.
  const requests = Request && Request.prototype;
  const hasFetch = typeof fetch === 'function';
  if (!hasFetch && !requests) return;
  // Chromium 66 has a controller, but its requests have no signal, and its fetch ignores one.
  // A polyfill's getter, unlike the engine's, has a prototype.
  const signalGetter = requests && getterOf(requests, 'signal');
  const nativeSignal =
    signalGetter && !ownProperty(signalGetter, 'prototype') ? signalGetter : undefined;
  const tools = createTools(realm);
  const design = (nativeSignal ? giveReasons : cancelBodies)(tools);

  if (hasFetch)
    patch(global, 'fetch', createFetch(tools, design, Response && patchResponses(tools, design)));
  if (requests && !hasOwnAny && !slotsOf(requests).hasAbortableFetch) {
    giveRequestsSignals(realm, design, nativeSignal);
    ensureSlots(requests).hasAbortableFetch = true;
  }
  if (hasFetch) ensureSlots(global).hasAbortableFetch = true;
}
