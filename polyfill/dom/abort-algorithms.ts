// https://dom.spec.whatwg.org/#abortsignal-abort-algorithms
import { prototypeOf } from '../platform/built-ins.js';
import { addEntry, createSet, drain, removeEntry } from '../platform/ordered-set.js';
import type { Slots } from '../platform/schema.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import { succeeds } from '../platform/values.js';
import { applyInRealmOf, inRealmOf } from '../quirks/removed-frames.js';

/** https://dom.spec.whatwg.org/#abortsignal-add. Returns the function that removes it. */
export function addAbortAlgorithm(signal: AbortSignal, algorithm: () => void): () => void {
  // 1. The callers have checked that the signal is not aborted.
  const slots = ensureSlots(signal);
  if (!slots.algorithms) {
    slots.algorithms = createSet();
    // We alone abort our own signals and the dependent ones.
    if (!slots.brand && !slots.sources) followAbortEvent(signal);
  }
  // 2. Append it.
  const entry = addEntry(slots.algorithms, algorithm);
  return () => removeEntry(entry);
}

/** An algorithm can fail, as on a window that has gone to another origin. The others still run. */
export function runAbortAlgorithms(slots: Slots): void {
  slots.awaitsAbortSteps = false;
  drain(slots.algorithms, succeeds);
}

/**
 * Departure (spec-notes/limits.md#signals-of-other-libraries): when the engine or another library
 * aborts a signal, the event is all that tells us.
 */
function followAbortEvent(signal: AbortSignal): void {
  const inherited = prototypeOf(signal) as EventTarget | null;
  const methods = inherited && 'addEventListener' in inherited ? inherited : signal;
  const onAbort = inRealmOf(signal, () => {
    // The event may be forged.
    if (!signal.aborted) return;
    runAbortAlgorithms(ensureSlots(signal));
    methods.removeEventListener.call(signal, 'abort', onAbort, true);
  });
  applyInRealmOf(signal, methods.addEventListener, signal, ['abort', onAbort, true]);
}

/** For whoever cannot wait for that event, which may come late or never. */
export const abortStepsAreDue = (signal: AbortSignal): boolean =>
  signal.aborted && !slotsOf(signal).awaitsAbortSteps;
