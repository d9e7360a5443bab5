// https://dom.spec.whatwg.org/#abort-signal-garbage-collection
// A source need hold a dependent signal only while that has an abort algorithm, and an `abort` listener
// counts as one. At any other time nothing waits for the abort, so the signal asks its sources when it is used.
import { forEach } from '../platform/lists.js';
import type { Realm } from '../platform/realm.js';
import { releaseIfIdle } from './abort-algorithms.js';
import type { OnDependent } from './dependent-signal.js';
import { inheritAbort } from './signal-abort.js';
import { bringUpToDate, type SignalRecord } from './signal.js';

function askSources(realm: Realm, dependent: SignalRecord): void {
  if (!dependent.isReleased || !dependent.sources) return;
  let first: SignalRecord | undefined;
  forEach(dependent.sources, ({ source }) => {
    bringUpToDate(source);
    if (source.aborted && (!first || source.time! < first.time!)) first = source;
  });
  if (first && !dependent.aborted) inheritAbort(realm, dependent, first);
}

/** From now on, the sources let go of the signal whenever it loses its last algorithm. */
export function allowRelease(realm: Realm, dependent: SignalRecord): void {
  dependent.catchUp = () => askSources(realm, dependent);
}

/** For signals whose every use we see. */
export const releaseAtOnce: OnDependent = (realm, dependent) => {
  allowRelease(realm, dependent);
  releaseIfIdle(dependent);
};
