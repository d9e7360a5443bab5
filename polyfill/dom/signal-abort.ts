import { drain, unlink } from '../platform/linked-list.js';
import { append, forEach } from '../platform/lists.js';
import type { Realm } from '../platform/realm.js';
import { createAbortError } from '../webidl/dom-exception.js';
import { runAbortAlgorithms, type SignalRecord } from './signal.js';

/**
 * Departure (spec-notes/limits.md#the-default-reason): the default reason is made when it is first
 * asked for, since it costs several times as much as the abort.
 */
export function storedReason(realm: Realm, signal: SignalRecord): unknown {
  if (signal.reason === undefined) signal.reason = createAbortError(realm);
  return signal.reason;
}

/** https://dom.spec.whatwg.org/#abortsignal-signal-abort */
export function signalAbort(realm: Realm, signal: SignalRecord, reason: unknown): void {
  // 1. A signal is aborted only once.
  if (signal.aborted) return;
  // 2. Set its reason.
  signal.aborted = true;
  signal.reason = reason;
  // 3. Start a list of the dependent signals to abort.
  const dependentSignalsToAbort: SignalRecord[] = [];
  // 4. Go through its dependent signals.
  drain(signal.dependents, (dependency) => {
    const dependent = dependency.dependent();
    if (!dependent) return;
    // 4.1. None of them is aborted yet, because an aborted one leaves all its sources here.
    forEach(dependent.sources!, unlink);
    dependent.sources = undefined;
    // 4.1.1. Give it the same reason.
    dependent.aborted = true;
    dependent.reason = storedReason(realm, signal);
    // 4.1.2. Put it on the list.
    append(dependentSignalsToAbort, dependent);
  });
  // 5. Run the signal's own abort steps.
  runTheAbortSteps(signal);
  // 6. Then run those of each dependent signal.
  forEach(dependentSignalsToAbort, runTheAbortSteps);
}

/** https://dom.spec.whatwg.org/#run-the-abort-steps */
function runTheAbortSteps(signal: SignalRecord): void {
  // 1 to 2. Run the signal's abort algorithms, and drop them.
  runAbortAlgorithms(signal);
  // 3. Fire its `abort` event.
  signal.fireAbortEvent();
}
