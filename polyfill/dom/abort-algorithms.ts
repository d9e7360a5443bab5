// A signal's abort algorithms. They also decide whether its sources hold it: see idle-dependents.ts.
import { createList, drain, isEmpty, link, unlink } from '../platform/linked-list.js';
import { forEach } from '../platform/lists.js';
import { doNothing } from '../platform/values.js';
import { bringUpToDate, signalRecord, type AbortAlgorithm, type SignalRecord } from './signal.js';

/** https://dom.spec.whatwg.org/#abortsignal-add */
export function addAbortAlgorithm(signal: SignalRecord, run: () => unknown): AbortAlgorithm {
  // 1. An aborted signal takes no algorithm. Every caller has checked that.
  if (signal.isReleased && signal.sources) {
    signal.isReleased = false;
    forEach(signal.sources, (dependency) => link(dependency.source.dependents!, dependency));
  }
  // 2. Append the algorithm.
  return link((signal.algorithms ||= createList()), { signal, run });
}

/** https://dom.spec.whatwg.org/#abortsignal-remove */
export function removeAbortAlgorithm(algorithm: AbortAlgorithm | undefined): void {
  if (!algorithm) return;
  unlink(algorithm);
  releaseIfIdle(algorithm.signal);
}

export function runAbortAlgorithms(signal: SignalRecord): void {
  drain(signal.algorithms, (algorithm) => algorithm.run());
  signal.hasRunAlgorithms = true;
}

export function releaseIfIdle(signal: SignalRecord): void {
  const { sources, catchUp, algorithms } = signal;
  if (!sources || !catchUp || (algorithms && !isEmpty(algorithms))) return;
  signal.isReleased = true;
  forEach(sources, unlink);
}

/** Gives the record of a dependent signal that is not aborted, and nothing for any other value. */
export function pendingDependent(value: unknown): SignalRecord | undefined {
  const signal = signalRecord.get(value);
  if (signal && signal.sources) bringUpToDate(signal);
  return signal && signal.sources && signal;
}

/** If the value is such a signal, its sources hold it until the result is removed. */
export function holdDependent(value: unknown): AbortAlgorithm | undefined {
  const signal = pendingDependent(value);
  return signal && addAbortAlgorithm(signal, doNothing);
}
