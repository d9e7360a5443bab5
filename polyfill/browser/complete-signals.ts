// Adds to a host's own AbortController and AbortSignal, or to another polyfill's, what the standard
// has added since they were first shipped. "Basic" is a member as we found it.
import { reasonOf, signalAbort, storedReason } from '../dom/signal-abort.js';
import { createStaticMethods, type StartTimer } from '../dom/signal-statics.js';
import { getterOf, patch, patchAttribute } from '../platform/patch.js';
import type { Realm } from '../platform/realm.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import { listenAsRealm } from './quirks/removed-frames.js';

export function completeSignals(realm: Realm): void {
  const { AbortController, AbortSignal } = realm.global;
  const { prototype } = AbortSignal;
  const basicAbort = AbortController.prototype.abort;
  const basicTimeout = AbortSignal.timeout;
  // These check the receiver. They are absent where a polyfill keeps plain properties instead.
  const basicSignal = getterOf<AbortSignal>(AbortController.prototype, 'signal');
  const basicAborted = getterOf<boolean>(prototype, 'aborted');
  const basicReason = getterOf(prototype, 'reason');

  const signalOf = (controller: AbortController): AbortSignal =>
    basicSignal ? basicSignal.call(controller) : controller.signal;
  // A dependent signal counts as aborted before its own abort steps have run.
  const isAborted = (signal: AbortSignal): boolean =>
    basicAborted ? basicAborted.call(signal) || !!slotsOf(signal).isAborted : signal.aborted;

  /** From now on we abort the signal. The basic controller runs the host's steps, and fires the event. */
  function takeOver(controller: AbortController): AbortSignal {
    const signal = signalOf(controller);
    const slots = ensureSlots(signal);
    slots.fireAbortEvent = () => {
      if (!basicAborted) (signal as { reason: unknown }).reason = storedReason(realm, slots);
      basicAbort.call(controller, slots.abortReason);
    };
    return signal;
  }

  /** A host that has reasons has its own words for the default one. */
  function hostsAbortError(): unknown {
    const sample = new AbortController();
    basicAbort.call(sample);
    return basicReason!.call(signalOf(sample));
  }

  // The host's own signal only keeps the time. Were it given out, a handler that stops its event
  // would keep the abort from its dependents.
  const startHostsTimer: StartTimer = (delay, abort) => {
    const timer = basicTimeout.call(AbortSignal, delay);
    listenAsRealm(realm, timer, () => abort(timer.reason));
  };
  const statics = createStaticMethods(
    realm,
    () => takeOver(new AbortController()),
    typeof basicTimeout === 'function' ? startHostsTimer : undefined,
  );

  if (basicAborted) {
    patchAttribute(prototype, 'aborted', {
      get() {
        return isAborted(this);
      },
    });
    patchAttribute(prototype, 'reason', {
      get() {
        if (basicReason && basicAborted.call(this)) return basicReason.call(this);
        return isAborted(this) ? storedReason(realm, ensureSlots(this)) : undefined;
      },
    });
  }
  patch(AbortController.prototype, 'abort', function abort(this: AbortController): void {
    if (isAborted(signalOf(this))) return;
    const reason: unknown =
      arguments[0] === undefined && basicReason ? hostsAbortError() : arguments[0];
    signalAbort(realm, slotsOf(takeOver(this)), reason);
  });
  patch(prototype, 'throwIfAborted', function throwIfAborted(this: AbortSignal): void {
    if (isAborted(this)) throw reasonOf(realm, this);
  });
  if (!(basicReason && AbortSignal.abort)) patch(AbortSignal, 'abort', statics.abort);
  patch(AbortSignal, 'timeout', statics.timeout);
  patch(AbortSignal, 'any', statics.any);
  ensureSlots(prototype).runsAbortAlgorithms = true;
}
