// https://dom.spec.whatwg.org/#abortsignal-abort-algorithms
import type { Realm } from './built-ins.js';
import { append, forEach, removeItem } from './lists.js';
import { handOver, inRealmOf } from './other-realms.js';
import { ensureSlots } from './slots.js';

export interface AlgorithmSlots {
  algorithms: (() => void)[];
  /** A dependent signal is aborted some time before its abort steps run. */
  awaitsAbortSteps: boolean;
}

/** https://dom.spec.whatwg.org/#abortsignal-add. Returns the function that removes it. */
export function addAbortAlgorithm(
  realm: Realm,
  signal: AbortSignal,
  algorithm: () => void,
): () => void {
  const slots = ensureSlots<AlgorithmSlots>(signal);
  if (!slots.algorithms) {
    slots.algorithms = [];
    followAbortEvent(realm, signal);
  }
  append(slots.algorithms, algorithm);
  return () => removeItem(slots.algorithms!, algorithm);
}

export function runAbortAlgorithms(signal: AbortSignal): void {
  const slots = ensureSlots<AlgorithmSlots>(signal);
  const algorithms = slots.algorithms || [];
  slots.algorithms = [];
  slots.awaitsAbortSteps = false;
  forEach(algorithms, (algorithm) => algorithm());
}

/** Departure: when the engine or another polyfill aborts a signal, the event is all that tells us. */
function followAbortEvent(realm: Realm, signal: AbortSignal): void {
  let isForeign = false;
  const onAbort = inRealmOf(signal, () => {
    // The event may be forged.
    if (signal.aborted) {
      if (isForeign) signal.removeEventListener('abort', onAbort);
      runAbortAlgorithms(signal);
    }
  });
  try {
    handOver(signal, realm.addEventListener, signal, 'abort', onAbort, true);
  } catch {
    isForeign = true;
    signal.addEventListener('abort', onAbort);
  }
}

/** For whoever cannot wait for that event, which may come late or never. */
export const abortStepsAreDue = (signal: AbortSignal): boolean =>
  signal.aborted && !ensureSlots<AlgorithmSlots>(signal).awaitsAbortSteps;
