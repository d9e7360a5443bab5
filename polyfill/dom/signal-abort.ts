import { append, forEach } from '../platform/lists.js';
import { drain, removeEntry } from '../platform/ordered-set.js';
import type { AbortRealm } from '../platform/realm.js';
import type { Slots } from '../platform/schema.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import { createAbortError } from '../webidl/dom-exception.js';
import { runAbortAlgorithms } from './abort-algorithms.js';

/** The default reason is made when it is first asked for, since it costs more than the abort. */
export function storedReason(realm: AbortRealm, signal: AbortSignal): unknown {
  const slots = ensureSlots(signal);
  if (slots.abortReason === undefined) slots.abortReason = createAbortError(realm);
  return slots.abortReason;
}

/** For any aborted signal, also one of an unpatched frame or of another polyfill. */
export function reasonOf(realm: AbortRealm, signal: AbortSignal): unknown {
  const reason: unknown = slotsOf(signal).isAborted ? undefined : signal.reason;
  return reason === undefined ? storedReason(realm, signal) : reason;
}

/**
 * https://dom.spec.whatwg.org/#abortsignal-signal-abort
 * `fireEvent` is absent when the engine or another library has fired the event already.
 */
export function signalAbort(
  realm: AbortRealm,
  signal: AbortSignal,
  reason: unknown,
  fireEvent?: Slots['fireEvent'],
): void {
  const slots = ensureSlots(signal);
  // 1. A signal aborts once.
  if (slots.isAborted) return;
  // 2. Set its reason.
  slots.isAborted = true;
  slots.abortReason = reason;
  // 3. Start a list of the dependents to abort.
  const dependentSignalsToAbort: Slots[] = [];
  // 4. Go through its dependents.
  drain(slots.dependents, (dependent) => {
    // 4.1. None is aborted yet, because an aborted one leaves all its sources, here.
    forEach(dependent.entries, removeEntry);
    // 4.1.1. Give it the same reason.
    const own = ensureSlots(dependent.signal);
    own.isAborted = own.awaitsAbortSteps = true;
    own.abortReason = reason === undefined ? storedReason(realm, signal) : reason;
    // 4.1.2. Put it on the list.
    append(dependentSignalsToAbort, own);
  });
  // 5. Run the signal's own abort steps.
  runTheAbortSteps(slots, fireEvent);
  // 6. Then run those of each dependent.
  forEach(dependentSignalsToAbort, (each) => runTheAbortSteps(each, each.fireEvent));
}

/** https://dom.spec.whatwg.org/#run-the-abort-steps */
function runTheAbortSteps(signal: Slots, fireEvent: Slots['fireEvent']): void {
  // 1 to 2. Run its algorithms, and drop them.
  runAbortAlgorithms(signal);
  // 3. The basic controller fires the event, after the engine's own algorithms.
  if (fireEvent) fireEvent(signal.abortReason);
}
