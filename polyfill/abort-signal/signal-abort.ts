// Abort reasons and dependent signals: https://dom.spec.whatwg.org/#interface-AbortSignal
import {
  addAbortAlgorithm,
  runAbortAlgorithms,
  type AlgorithmSlots,
} from '../platform/abort-algorithms.js';
import type { AbortRealm } from '../platform/built-ins.js';
import { append, forEach, includes, removeItem } from '../platform/lists.js';
import { ensureSlots } from '../platform/slots.js';
import { createAbortError } from '../platform/dom-exception.js';

interface SignalSlots extends AlgorithmSlots {
  /** Whether we have aborted it. The engine aborts some signals without us. */
  isAborted: boolean;
  abortReason: unknown;
  dependents: AbortSignal[];
  /** Only a dependent signal has these two. */
  sources: AbortSignal[];
  fireEvent(): void;
}

export const slotsOfSignal = (signal: AbortSignal): Partial<SignalSlots> => ensureSlots(signal);

/** The default reason is made when it is first asked for, since it costs more than the abort. */
export function storedReason(realm: AbortRealm, signal: AbortSignal): unknown {
  const slots = slotsOfSignal(signal);
  if (slots.abortReason === undefined) slots.abortReason = createAbortError(realm);
  return slots.abortReason;
}

/** For any aborted signal, also one of an unpatched frame or of another polyfill. */
export function reasonOf(realm: AbortRealm, signal: AbortSignal): unknown {
  const reason: unknown = slotsOfSignal(signal).isAborted ? undefined : signal.reason;
  return reason === undefined ? storedReason(realm, signal) : reason;
}

/** https://dom.spec.whatwg.org/#abortsignal-signal-abort */
export function signalAbort(
  realm: AbortRealm,
  signal: AbortSignal,
  reason: unknown,
  fireEvent?: () => void,
): void {
  const slots = slotsOfSignal(signal);
  if (slots.isAborted) return;
  slots.isAborted = true;
  slots.abortReason = reason;

  const dependents = slots.dependents || [];
  slots.dependents = [];
  forEach(dependents, (dependent) => {
    const own = slotsOfSignal(dependent);
    own.isAborted = own.awaitsAbortSteps = true;
    own.abortReason = storedReason(realm, signal);
    // The standard's sets are weak. Ours are not, so an aborted signal leaves its sources.
    forEach(own.sources!, (source) => removeItem(slotsOfSignal(source).dependents!, dependent));
  });

  runAbortAlgorithms(signal);
  if (fireEvent) fireEvent();
  forEach(dependents, (dependent) => {
    runAbortAlgorithms(dependent);
    slotsOfSignal(dependent).fireEvent!();
  });
}

/** The part of https://dom.spec.whatwg.org/#create-a-dependent-abort-signal that links signals. */
export function makeDependent(
  realm: AbortRealm,
  result: AbortSignal,
  signals: AbortSignal[],
  fireEvent: () => void,
): void {
  const slots = slotsOfSignal(result);
  const sources: AbortSignal[] = (slots.sources = []);
  slots.fireEvent = fireEvent;
  forEach(signals, (signal) =>
    forEach(slotsOfSignal(signal).sources || [signal], (source) => {
      if (includes(sources, source)) return;
      append(sources, source);
      append(dependentsOf(realm, source), result);
    }),
  );
}

function dependentsOf(realm: AbortRealm, source: AbortSignal): AbortSignal[] {
  const slots = slotsOfSignal(source);
  if (!slots.dependents) {
    slots.dependents = [];
    // For a source that something other than our `abort` aborts.
    addAbortAlgorithm(realm, source, () => signalAbort(realm, source, reasonOf(realm, source)));
  }
  return slots.dependents;
}
