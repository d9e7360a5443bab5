import { createBodies } from '../fetch/body.js';
import { createContext } from '../fetch/context.js';
import { createFetch } from '../fetch/fetch.js';
import { giveRequestsSignals } from '../fetch/request.js';
import { ownProperty } from '../platform/built-ins.js';
import { getterOf } from '../platform/patch.js';
import { isNative } from '../platform/provenance.js';
import { captureAbortRealm, type Global } from '../platform/realm.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import { isChromiumBefore124 } from '../quirks/lost-reasons.js';
import { patchWindowMethod } from '../quirks/sandboxes.js';

/** Makes `fetch`, its responses and `Request` obey signals, and give their reasons. */
export function completeFetch(global: Global): void {
  const hasOwnAny = isNative(global.AbortSignal.any);
  if (slotsOf(global).hasAbortableFetch || (hasOwnAny && !isChromiumBefore124(global))) return;
  const { fetch, Request, Response } = global;
  // Not merely present: an element's id makes a global too.
  const requests = Request && Request.prototype;
  // Chromium 66 has a controller, but its requests have no signal, and its fetch ignores one.
  // A polyfill's getter, unlike the engine's, has a prototype.
  const signalGetter = requests && getterOf(requests, 'signal');
  const engineAborts = !!signalGetter && !ownProperty(signalGetter, 'prototype');
  const context = createContext(captureAbortRealm(global), engineAborts);

  if (typeof fetch === 'function') {
    patchWindowMethod(global, 'fetch', createFetch(context, Response && createBodies(context)));
  }
  if (requests && !hasOwnAny && !slotsOf(requests).hasAbortableFetch) {
    giveRequestsSignals(context);
    ensureSlots(requests).hasAbortableFetch = true;
  }
  if (typeof fetch === 'function') ensureSlots(global).hasAbortableFetch = true;
}
