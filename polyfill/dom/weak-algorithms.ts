// Abort algorithms that keep nothing alive: a signal must not hold a target that the page has dropped.
import { OwnWeakRef, watchCollection } from '../platform/collection.js';
import { append, forEach } from '../platform/lists.js';
import { soon } from '../platform/soon.js';
import { doNothing } from '../platform/values.js';
import { addAbortAlgorithm, removeAbortAlgorithm } from './abort-algorithms.js';
import type { AbortAlgorithm, SignalRecord } from './signal.js';

/** Apart, so that the functions' scope holds only these. Even the algorithm would hold all that its signal does. */
function weakCaller(algorithm: WeakRef<AbortAlgorithm>, steps: WeakRef<() => unknown>) {
  watchCollection({ target: steps, run: () => removeAbortAlgorithm(algorithm.deref()) });
  return (): unknown => (steps.deref() || doNothing)();
}

/** A WeakRef is slow to make, and frees nothing before the running script has ended. So these wait. */
let fresh: AbortAlgorithm[] = [];

function weakenFresh(): void {
  forEach(fresh, (algorithm) => {
    // It may have left its signal's list by now.
    if (algorithm.next)
      algorithm.run = weakCaller(new OwnWeakRef!(algorithm), new OwnWeakRef!(algorithm.run));
  });
  fresh = [];
}

/** Where there is WeakRef, the algorithm lasts only as long as the caller holds `run`. */
export function addWeakAbortAlgorithm(signal: SignalRecord, run: () => unknown): AbortAlgorithm {
  const algorithm = addAbortAlgorithm(signal, run);
  if (OwnWeakRef) {
    if (!fresh.length) soon(weakenFresh);
    append(fresh, algorithm);
  }
  return algorithm;
}
