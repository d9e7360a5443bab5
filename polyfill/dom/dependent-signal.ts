import { createList, link } from '../platform/linked-list.js';
import { append, forEach } from '../platform/lists.js';
import type { Realm } from '../platform/realm.js';
import { signalAbort, storedReason } from './signal-abort.js';
import type { Dependency, Hold, SignalRecord } from './signal.js';

/** Says how sources are to hold a new dependent signal. */
export type HoldDependent = (dependent: SignalRecord) => Hold;

/** Departure (spec-notes/limits.md#memory): this holds it until it is aborted, whether or not anything listens. */
export const holdStrongly: HoldDependent = (dependent) => () => dependent;

/** https://dom.spec.whatwg.org/#create-a-dependent-abort-signal */
export function createADependentAbortSignal(
  realm: Realm,
  signals: SignalRecord[],
  newSignal: () => SignalRecord,
  hold: HoldDependent,
): SignalRecord {
  // 1. Make the result.
  const result = newSignal();
  // 2. If a signal is aborted already, the first such one gives the result its reason.
  forEach(
    signals,
    (signal) => signal.aborted && signalAbort(realm, result, storedReason(realm, signal)),
  );
  if (result.aborted) return result;

  // 3. Mark the result as dependent.
  const sources: Dependency[] = (result.sources = []);
  const dependent = hold(result);
  function dependOn(source: SignalRecord): void {
    const dependents = (source.dependents ||= createList());
    // Both are sets, and a repeated source would have the result as its latest dependent.
    if ((dependents.previous as Dependency).dependent !== dependent)
      append(sources, link(dependents, { source, dependent }));
  }

  // 4. Go through the signals.
  forEach(signals, (signal) => {
    // 4.1 to 4.1.2. A signal that is not dependent becomes a source of the result.
    if (!signal.sources) dependOn(signal);
    // 4.2 to 4.2.3. For a dependent signal, each of its own sources does.
    else forEach(signal.sources, ({ source }) => dependOn(source));
  });
  // 5. Return the result.
  return result;
}
