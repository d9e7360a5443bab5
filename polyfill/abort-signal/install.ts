import {
  captureAbortRealm,
  isBrowser,
  type AbortRealm,
  type Global,
} from '../platform/built-ins.js';
import { attempt } from '../platform/patch.js';
import { completeAbortSignal } from './abort-signal.js';
import { makeFetchAbortable } from './fetch.js';
import { giveRequestsSignals } from './request.js';

/** `any` came last, so an AbortSignal that has it has everything. */
export const hasCompleteAbortSignal = (global: Global): boolean =>
  !!(global.AbortSignal && global.AbortSignal.any);

/** Needs an AbortController: the engine's, another polyfill's or ours. */
export function completeAborting(realm: AbortRealm): void {
  const global = realm.globalObject;
  if (hasCompleteAbortSignal(global)) return;
  // Not merely present: an element's id makes a global too.
  const hasRequest = !!(global.Request && global.Request.prototype);
  // Chromium 66 has a controller, but its requests have no signal, and its fetch ignores one.
  const engineAborts = hasRequest && 'signal' in global.Request.prototype;
  const createDependent = completeAbortSignal(realm);
  if (typeof global.fetch === 'function') makeFetchAbortable(realm, engineAborts);
  if (hasRequest) giveRequestsSignals(realm, engineAborts, createDependent);
}

export function installAbortSignal(global: Global): void {
  attempt(
    () =>
      isBrowser(global) && global.AbortController && completeAborting(captureAbortRealm(global)),
  );
}
