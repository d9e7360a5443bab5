// https://dom.spec.whatwg.org/#interface-AbortSignal: what a signal has.
import type { Link, List } from '../platform/linked-list.js';
import { defineRecord, emptyObject } from '../platform/records.js';

export interface SignalRecord {
  owner: AbortSignal;
  /** https://dom.spec.whatwg.org/#abortsignal-aborted */
  aborted?: true;
  /** https://dom.spec.whatwg.org/#abortsignal-abort-reason. Read it with `storedReason`. */
  reason?: unknown;
  /** https://dom.spec.whatwg.org/#abortsignal-abort-algorithms */
  algorithms?: List<AbortAlgorithm>;
  /** This comes a little after `aborted`, and for a dependent signal after its source's event. */
  hasRunAlgorithms?: true;
  /** https://dom.spec.whatwg.org/#abortsignal-dependent-signals: those that it holds. */
  dependents?: List<Dependency>;
  /** https://dom.spec.whatwg.org/#abortsignal-source-signals. Only a dependent signal has them, until it aborts. */
  sources?: Dependency[];
  /** It is not among the dependents of its sources. See idle-dependents.ts. */
  isReleased?: boolean;
  /** When a dependent signal was made, and when any other was aborted, by the clock of signal-abort.ts. */
  time?: number;
  /** Present while a source's abort is under way. */
  aborting?: Aborting;
  fireAbortEvent(this: void): void;
  /** Brings this record up to date, for a signal that someone else aborts or that its sources do not hold. */
  catchUp?: () => void;
}

export interface Aborting {
  /** Those whose abort steps have yet to run. */
  dependents: SignalRecord[];
  /** The `time` of the dependent signal whose abort steps were the latest to run. */
  turn: number;
}

export interface AbortAlgorithm extends Link {
  signal: SignalRecord;
  run(this: void): unknown;
}

/** A dependent signal's place among the dependents of one of its sources. */
export interface Dependency extends Link {
  source: SignalRecord;
  dependent: SignalRecord;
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

export function bringUpToDate(signal: SignalRecord): void {
  if (signal.catchUp) signal.catchUp();
}
