import { completeSignals } from '../browser/complete-signals.js';
import { captureLastingRealm } from '../browser/quirks/removed-frames.js';
import { patch } from '../platform/patch.js';
import { isNative } from '../platform/provenance.js';
import { isBrowser, type Global, type Realm } from '../platform/realm.js';
import { slotsOf } from '../platform/slots.js';
import { succeeds } from '../platform/values.js';
import { completeFetch } from './fetch.js';
import { installPart, type Failure } from './parts.js';

/** Tries every member, since a library may have added `any` alone, or an `any` made of listeners. */
export function hasCompleteAbortSignal({ AbortController, AbortSignal }: Global): boolean {
  let works = false;
  succeeds(() => {
    works = isNative(AbortSignal.any) || !!slotsOf(AbortSignal.prototype).runsAbortAlgorithms;
    if (works || !AbortSignal.any) return;
    const controller = new AbortController();
    const { signal } = controller;
    signal.onabort = (event) => event.stopImmediatePropagation();
    const dependent = AbortSignal.any([signal]);
    controller.abort(1);
    works =
      dependent.reason === 1 &&
      AbortSignal.abort(1).reason === 1 &&
      !!AbortSignal.timeout &&
      !!signal.throwIfAborted;
  });
  return works;
}

export function completeAbortSignal(realm: Realm): void {
  const { global } = realm;
  if (hasCompleteAbortSignal(global)) return;
  // Some polyfills of the controller leave this global out.
  if (!global.AbortSignal)
    patch(global, 'AbortSignal', new global.AbortController().signal.constructor, true);
  completeSignals(realm);
}

/** Needs an AbortController: the engine's, or another polyfill's. */
export function installAbortSignal(global: Global, failures: Failure[]): void {
  let realm: Realm | undefined;
  installPart(failures, 'AbortSignal', () => {
    // Not merely present: an element's id makes a global too.
    if (isBrowser(global) && typeof global.AbortController === 'function')
      completeAbortSignal((realm = captureLastingRealm(global)));
  });
  if (realm) installPart(failures, 'fetch', () => completeFetch(realm!));
}
