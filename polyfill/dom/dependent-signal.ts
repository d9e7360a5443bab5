import { createList, link } from '../platform/linked-list.js';
import { append, forEach } from '../platform/lists.js';
import type { Realm } from '../platform/realm.js';
import { signalAbort, storedReason, tick } from './signal-abort.js';
import { bringUpToDate, type Dependency, type SignalRecord } from './signal.js';

/** Sees each new dependent signal, with those that it was made from. Unless this lets it go, its sources hold it. */
export type OnDependent = (realm: Realm, dependent: SignalRecord, signals: SignalRecord[]) => void;

/** https://dom.spec.whatwg.org/#create-a-dependent-abort-signal */
export function createADependentAbortSignal(
  realm: Realm,
  signals: SignalRecord[],
  newSignal: () => SignalRecord,
  onDependent: OnDependent,
): SignalRecord {
  // 1. Make the result.
  const result = newSignal();
  // 2. If a signal is aborted already, the first such one gives the result its reason.
  forEach(signals, (signal) => {
    bringUpToDate(signal);
    if (signal.aborted) signalAbort(realm, result, storedReason(realm, signal));
  });
  if (result.aborted) return result;

  // 3. Mark the result as dependent.
  const sources: Dependency[] = (result.sources = []);
  result.time = tick();
  function dependOn(source: SignalRecord): void {
    const dependents = (source.dependents ||= createList());
    // Both are sets, and a repeated source would have the result as its latest dependent.
    if ((dependents.previous as Dependency).dependent !== result)
      append(sources, link(dependents, { source, dependent: result }));
  }

  // 4. Go through the signals.
  forEach(signals, (signal) => {
    // 4.1 to 4.1.2. A signal that is not dependent becomes a source of the result.
    if (!signal.sources) dependOn(signal);
    // 4.2 to 4.2.3. For a dependent signal, each of its own sources does.
    else forEach(signal.sources, ({ source }) => dependOn(source));
  });
  // 5. Return the result.
  onDependent(realm, result, signals);
  return result;
}
