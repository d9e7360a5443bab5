// Adds to a host's own AbortController and AbortSignal, or to another polyfill's, what the standard
// has added since they were first shipped. "Basic" is a member as we found it.
import { holdStrongly } from '../dom/dependent-signal.js';
import { signalAbort, storedReason } from '../dom/signal-abort.js';
import { createStaticMethods } from '../dom/signal-statics.js';
import { makeSignal, type SignalRecord } from '../dom/signal.js';
import { getterOf, patch, patchAttribute } from '../platform/patch.js';
import { isNative } from '../platform/provenance.js';
import type { Global, Realm } from '../platform/realm.js';
import { ensureRecords, recordsOf } from '../platform/records.js';
import { check } from '../platform/values.js';
import { reasonOf } from './reason.js';

declare module '../platform/records.js' {
  interface Records {
    /** Of `AbortSignal.prototype`, once `abort()` is ours. */
    runsAbortAlgorithms: true;
  }
}

/** Tries every member. The handler stops the event, which an `any` made of listeners needs. */
function signalsWork({ AbortController, AbortSignal }: Global): boolean {
  const controller = new AbortController();
  const { signal } = controller;
  let reasonAtEvent: unknown;
  signal.onabort = (event) => {
    reasonAtEvent = signal.reason;
    event.stopImmediatePropagation();
  };
  const dependent = AbortSignal.any([signal]);
  dependent.throwIfAborted();
  controller.abort(1);
  return (
    reasonAtEvent === 1 &&
    dependent.reason === 1 &&
    AbortSignal.abort(1).reason === 1 &&
    !!AbortSignal.timeout
  );
}

/** A library may have added `any` alone, so we try what is neither the engine's nor ours. */
export function hasCompleteAbortSignal(global: Global): boolean {
  try {
    const { any, prototype } = global.AbortSignal;
    return (
      !!any && (isNative(any) || recordsOf(prototype).runsAbortAlgorithms || signalsWork(global))
    );
  } catch {
    return false;
  }
}

/** Throws unless the signals that we have just supplied or completed work. */
export function adoptSignals(global: Global): void {
  check(signalsWork(global));
  ensureRecords(global.AbortSignal.prototype).runsAbortAlgorithms = true;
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
  const basicAbort = AbortController.prototype.abort;
  // These check the receiver. They are absent where a polyfill keeps plain properties instead.
  const basicSignal = getterOf<AbortSignal>(AbortController.prototype, 'signal');
  const basicAborted = getterOf<boolean>(prototype, 'aborted');
  const basicReason = getterOf(prototype, 'reason');

  const signalOf = (controller: AbortController): AbortSignal =>
    basicSignal ? basicSignal.call(controller) : controller.signal;
  // A dependent signal counts as aborted before its own abort steps have run.
  const isAborted = (signal: AbortSignal): boolean =>
    basicAborted
      ? basicAborted.call(signal) || !!recordsOf(signal).signal?.aborted
      : signal.aborted;

  /** From now on we abort the signal. The basic controller runs the host's steps, and fires the event. */
  function takeOver(controller: AbortController): SignalRecord {
    const signal = signalOf(controller);
    const record = makeSignal(signal, () => {
      if (!basicAborted) (signal as { reason: unknown }).reason = storedReason(realm, record);
      basicAbort.call(controller, record.reason);
    });
    return record;
  }

  /** A host that has reasons has its own words for the default one. */
  function hostsAbortError(): unknown {
    const sample = new AbortController();
    basicAbort.call(sample);
    return basicReason!.call(signalOf(sample));
  }

  const newSignal = (): SignalRecord => takeOver(new AbortController());
  // We cannot know who listens to a host's signal.
  const statics = createStaticMethods(realm, newSignal, holdStrongly);

  if (basicAborted) {
    patchAttribute(prototype, 'aborted', {
      get() {
        return isAborted(this);
      },
    });
    patchAttribute(prototype, 'reason', {
      get() {
        if (basicReason && basicAborted.call(this)) return basicReason.call(this);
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
        reason === undefined && basicReason ? hostsAbortError() : reason,
      );
  });
  patch(prototype, 'throwIfAborted', function throwIfAborted(this: AbortSignal): void {
    if (isAborted(this)) throw reasonOf(realm, this);
  });
  if (!(basicReason && AbortSignal.abort)) patch(AbortSignal, 'abort', statics.abort);
  if (!isNative(AbortSignal.timeout)) patch(AbortSignal, 'timeout', statics.timeout);
  patch(AbortSignal, 'any', statics.any);
  adoptSignals(global);
  return newSignal;
}
