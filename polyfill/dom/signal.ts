// https://dom.spec.whatwg.org/#interface-AbortSignal: what a signal has, and its abort algorithms.
import { createList, drain, link, type Link, type List } from '../platform/linked-list.js';
import { defineRecord, emptyObject } from '../platform/records.js';

export interface SignalRecord {
  owner: AbortSignal;
  /** https://dom.spec.whatwg.org/#abortsignal-aborted */
  aborted?: true;
  /** https://dom.spec.whatwg.org/#abortsignal-abort-reason. Read it with `storedReason`. */
  reason?: unknown;
  /** https://dom.spec.whatwg.org/#abortsignal-abort-algorithms */
  algorithms?: List<AbortAlgorithm>;
  /** https://dom.spec.whatwg.org/#abortsignal-dependent-signals */
  dependents?: List<Dependency>;
  /** https://dom.spec.whatwg.org/#abortsignal-source-signals. Only a dependent signal has them. */
  sources?: Dependency[];
  fireAbortEvent(this: void): void;
  /** For a signal that someone else aborts: brings this record up to date. See adapt-signal.ts. */
  catchUp?: () => void;
}

export interface AbortAlgorithm extends Link {
  /** Whoever holds the algorithm holds its signal. See weak-dependents.ts. */
  signal: SignalRecord;
  run(this: void): void;
}

/** Gives a dependent signal, unless that has been collected. */
export type Hold = () => SignalRecord | undefined;

/** A dependent signal's place among the dependents of one of its sources. */
export interface Dependency extends Link {
  source: SignalRecord;
  dependent: Hold;
}

export const signalRecord = defineRecord<SignalRecord>('signal');

/** Gives a signal its record, if it has none. `fireAbortEvent` is the last of its abort steps. */
export function makeSignal(signal: AbortSignal, fireAbortEvent: () => void): SignalRecord {
  const record = signalRecord.get(signal) || signalRecord.set(signal, emptyObject());
  record.owner = signal;
  record.fireAbortEvent = fireAbortEvent;
  record.catchUp = undefined;
  return record;
}

/** https://dom.spec.whatwg.org/#abortsignal-add. To remove the algorithm, unlink the result. */
export function addAbortAlgorithm(signal: SignalRecord, run: () => void): Link {
  // 1. An aborted signal takes no algorithm. Every caller has checked that.
  // 2. Append the algorithm.
  return link((signal.algorithms ||= createList()), {
    signal,
    run,
  });
}

export const runAbortAlgorithms = (signal: SignalRecord): void =>
  drain(signal.algorithms, (algorithm) => algorithm.run());
