// Adds to a host's own AbortController and AbortSignal, or to another polyfill's, what the standard
// has added since they were first shipped.
import { signalAbort, storedReason } from '../dom/signal-abort.js';
import { createStaticMethods } from '../dom/signal-statics.js';
import { bringUpToDate, makeSignal, signalRecord, type SignalRecord } from '../dom/signal.js';
import { getterOf, patch, patchAttribute } from '../platform/patch.js';
import { isRecentNative } from '../platform/provenance.js';
import type { Global, Realm } from '../platform/realm.js';
import { defineRecord } from '../platform/records.js';
import { check } from '../platform/values.js';
import { onDependentRecord, onHostsDependent } from './dependents.js';
import { reasonOf } from './reason.js';

/** Of `AbortSignal.prototype`, once `abort()` is ours. */
const isOurs = defineRecord<true>('isOurs');

/** Tries every member of what is neither the engine's nor ours, since a library may have added `any` alone. */
export function hasCompleteAbortSignal({ AbortController, AbortSignal }: Global): boolean {
  try {
    if (!AbortSignal.any) return false;
    if (isRecentNative(AbortSignal.any) || isOurs.get(AbortSignal.prototype)) return true;
    const controller = new AbortController();
    // An `any` that is made of listeners would miss the abort.
    controller.signal.onabort = (event) => event.stopImmediatePropagation();
    const dependent = AbortSignal.any([controller.signal]);
    controller.abort(1);
    return (
      dependent.reason === 1 &&
      AbortSignal.abort(1).reason === 1 &&
      !!AbortSignal.timeout &&
      !!dependent.throwIfAborted
    );
  } catch {
    return false;
  }
}

/** Whether the dependent signals are ours to hold, and we have not yet found a way to let them go. */
export const holdsDependentsForGood = ({ AbortSignal: { prototype } }: Global): boolean =>
  !!isOurs.get(prototype) && !onDependentRecord.get(prototype);

/** Throws unless the signals that we have just supplied or completed work. */
export function adoptSignals({ AbortController, AbortSignal }: Global): void {
  const controller = new AbortController();
  controller.abort(1);
  check(controller.signal.aborted && controller.signal.reason === 1);
  isOurs.set(AbortSignal.prototype, true);
}

/** Returns the way to make a new signal. */
export function completeSignals(realm: Realm): () => SignalRecord {
  const { global } = realm;
  const { AbortController } = global;
  // Some polyfills of the controller leave this global out.
  if (!global.AbortSignal)
    patch(global, 'AbortSignal', new AbortController().signal.constructor, true);
  const { AbortSignal } = global;
  const { prototype } = AbortSignal;
  const originalAbort = AbortController.prototype.abort;
  // These check the receiver. They are absent where a polyfill keeps plain properties instead.
  const originalSignal = getterOf<AbortSignal>(AbortController.prototype, 'signal');
  const originalAborted = getterOf<boolean>(prototype, 'aborted');
  const originalReason = getterOf(prototype, 'reason');

  const signalOf = (controller: AbortController): AbortSignal =>
    originalSignal ? originalSignal.call(controller) : controller.signal;
  // A dependent signal counts as aborted before its own abort steps have run.
  function isAborted(signal: AbortSignal): boolean {
    if (!originalAborted) return signal.aborted;
    const record = signalRecord.get(signal);
    if (record && record.sources) bringUpToDate(record);
    return originalAborted.call(signal) || !!(record && record.aborted);
  }

  /** From now on we abort the signal. The original controller runs the host's steps, and fires the event. */
  function takeOver(controller: AbortController): SignalRecord {
    const signal = signalOf(controller);
    const record = makeSignal(signal, () => {
      if (!originalAborted) (signal as { reason: unknown }).reason = storedReason(realm, record);
      originalAbort.call(controller, record.reason);
    });
    return record;
  }

  /** A host that has reasons has its own words for the default one. */
  function hostsAbortError(): unknown {
    const sample = new AbortController();
    originalAbort.call(sample);
    return originalReason!.call(signalOf(sample));
  }

  const newSignal = (): SignalRecord => takeOver(new AbortController());
  const statics = createStaticMethods(realm, newSignal, onHostsDependent);

  if (originalAborted) {
    patchAttribute(prototype, 'aborted', {
      get() {
        return isAborted(this);
      },
    });
    patchAttribute(prototype, 'reason', {
      get() {
        if (originalReason && originalAborted.call(this)) return originalReason.call(this);
        return isAborted(this) ? reasonOf(realm, this) : undefined;
      },
    });
  }
  patch(AbortController.prototype, 'abort', function abort(this: AbortController): void {
    const reason: unknown = arguments[0];
    if (!isAborted(signalOf(this)))
      signalAbort(
        realm,
        takeOver(this),
        reason === undefined && originalReason ? hostsAbortError() : reason,
      );
  });
  patch(prototype, 'throwIfAborted', function throwIfAborted(this: AbortSignal): void {
    if (isAborted(this)) throw reasonOf(realm, this);
  });
  if (!(originalReason && AbortSignal.abort)) patch(AbortSignal, 'abort', statics.abort);
  if (!isRecentNative(AbortSignal.timeout)) patch(AbortSignal, 'timeout', statics.timeout);
  patch(AbortSignal, 'any', statics.any);
  adoptSignals(global);
  return newSignal;
}
