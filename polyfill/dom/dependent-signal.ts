import { createList, link } from '../platform/linked-list.js';
import { append, forEach } from '../platform/lists.js';
import type { Realm } from '../platform/realm.js';
import type { Dependency, Slots } from '../platform/schema.js';
import { ensureSlots } from '../platform/slots.js';
import { addAbortAlgorithm } from './abort-algorithms.js';
import { reasonOf, signalAbort } from './signal-abort.js';

/**
 * https://dom.spec.whatwg.org/#create-a-dependent-abort-signal
 * Departure (spec-notes/limits.md#memory): its sources hold it until it is aborted, not weakly.
 */
export function createADependentAbortSignal(
  realm: Realm,
  signals: AbortSignal[],
  newSignal: () => AbortSignal,
): AbortSignal {
  // 1. Make the result.
  const resultSignal = newSignal();
  const dependent = ensureSlots(resultSignal);
  // 2. If a signal is aborted already, the first such one gives the result its reason.
  forEach(
    signals,
    (signal) => signal.aborted && signalAbort(realm, dependent, reasonOf(realm, signal)),
  );
  if (dependent.isAborted) return resultSignal;

  // 3. Mark the result as dependent.
  const sources: Dependency[] = (dependent.sources = []);
  function dependOn(source: Slots): void {
    const dependents = (source.dependents ||= createList());
    // Both are sets, and a repeated source would have the result as its latest dependent.
    if (
      dependents.previous !== dependents &&
      (dependents.previous as Dependency).dependent === dependent
    )
      return;
    append(sources, link(dependents, { previous: undefined, next: undefined, source, dependent }));
  }

  // 4. Go through the signals.
  forEach(signals, (signal) => {
    const slots = ensureSlots(signal);
    if (!slots.sources) {
      // 4.1 to 4.1.2. A signal that is not dependent becomes a source of the result.
      if (!slots.dependents && !slots.fireAbortEvent)
        addAbortAlgorithm(signal, () => signalAbort(realm, slots, reasonOf(realm, signal)));
      dependOn(slots);
    } else {
      // 4.2 to 4.2.3. For a dependent signal, each of its own sources does.
      forEach(slots.sources, ({ source }) => dependOn(source));
    }
  });
  // 5. Return the result.
  return resultSignal;
}
