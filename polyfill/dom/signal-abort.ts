import { drain, unlink } from '../platform/linked-list.js';
import { append, forEach } from '../platform/lists.js';
import type { Realm } from '../platform/realm.js';
import type { Slots } from '../platform/schema.js';
import { ensureSlots } from '../platform/slots.js';
import { createAbortError } from '../webidl/dom-exception.js';
import { runAbortAlgorithms } from './abort-algorithms.js';

/** The default reason is made when it is first asked for, since it costs more than the abort. */
export function storedReason(realm: Realm, signal: Slots): unknown {
  if (signal.abortReason === undefined) signal.abortReason = createAbortError(realm);
  return signal.abortReason;
}

/** For any aborted signal, also one of a host or of another library that has no reasons. */
export function reasonOf(realm: Realm, signal: AbortSignal): unknown {
  const slots = ensureSlots(signal);
  const reason: unknown = slots.isAborted ? undefined : signal.reason;
  return reason === undefined ? storedReason(realm, slots) : reason;
}

/** https://dom.spec.whatwg.org/#abortsignal-signal-abort */
export function signalAbort(realm: Realm, signal: Slots, reason: unknown): void {
  // 1. A signal is aborted only once.
  if (signal.isAborted) return;
  // 2. Set its reason.
  signal.isAborted = true;
  signal.abortReason = reason;
  // 3. Start a list of the dependent signals to abort.
  const dependentSignalsToAbort: Slots[] = [];
  // 4. Go through its dependent signals.
  drain(signal.dependents, ({ dependent }) => {
    // 4.1. None of them is aborted yet, because an aborted one leaves all its sources here.
    forEach(dependent.sources!, unlink);
    dependent.sources = undefined;
    // 4.1.1. Give it the same reason.
    dependent.isAborted = true;
    dependent.abortReason = storedReason(realm, signal);
    // 4.1.2. Put it on the list.
    append(dependentSignalsToAbort, dependent);
  });
  // 5. Run the signal's own abort steps.
  runTheAbortSteps(signal);
  // 6. Then run those of each dependent signal.
  forEach(dependentSignalsToAbort, runTheAbortSteps);
}

/** https://dom.spec.whatwg.org/#run-the-abort-steps */
function runTheAbortSteps(signal: Slots): void {
  // 1 to 2. Run the signal's abort algorithms, and drop them.
  runAbortAlgorithms(signal);
  // 3. Fire its `abort` event, unless a host or another library has done that.
  if (signal.fireAbortEvent) signal.fireAbortEvent();
}
