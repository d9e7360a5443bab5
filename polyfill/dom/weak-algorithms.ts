// Abort algorithms that keep nothing alive: a signal must not hold a target that the page has dropped.
import { OwnWeakRef } from '../platform/built-ins.js';
import { append, forEach } from '../platform/lists.js';
import { soon } from '../platform/soon.js';
import { addAbortAlgorithm, removeAbortAlgorithm } from './abort-algorithms.js';
import type { AbortAlgorithm, SignalRecord } from './signal.js';

/** Both are known only weakly, or this module would keep alive all that the signal does. */
interface Weakened {
  steps: WeakRef<() => unknown>;
  algorithm: WeakRef<AbortAlgorithm>;
}

const drop = ({ algorithm }: Weakened): void => removeAbortAlgorithm(algorithm.deref());

const registry = typeof FinalizationRegistry === 'function' && new FinalizationRegistry(drop);

let unswept: Weakened[] = [];
let sweepAt = 0;

/** Hermes has no FinalizationRegistry, so there we look for collected steps whenever they have doubled. */
function sweepLater(latest: Weakened): void {
  if (unswept.length >= sweepAt) {
    const all = unswept;
    unswept = [];
    forEach(all, (each) => (each.steps.deref() ? append(unswept, each) : drop(each)));
    sweepAt = 2 * unswept.length;
  }
  append(unswept, latest);
}

/** Apart, so that the function's scope holds nothing else. */
const callerOf = (steps: Weakened['steps']) => (): unknown => steps.deref()?.();

function weaken(algorithm: AbortAlgorithm): void {
  const { run, next: isListed } = algorithm;
  if (!isListed) return;
  const weakened = { steps: new OwnWeakRef!(run), algorithm: new OwnWeakRef!(algorithm) };
  algorithm.run = callerOf(weakened.steps);
  if (registry) registry.register(run, weakened);
  else sweepLater(weakened);
}

/** A WeakRef is slow to make, and frees nothing before the running script has ended. So these wait. */
let fresh: AbortAlgorithm[] = [];

function weakenFresh(): void {
  const all = fresh;
  fresh = [];
  forEach(all, weaken);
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
