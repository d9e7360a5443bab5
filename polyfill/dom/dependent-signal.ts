import { append, forEach } from '../platform/lists.js';
import { addEntry, createSet, type OrderedSet } from '../platform/ordered-set.js';
import type { AbortRealm } from '../platform/realm.js';
import type { Dependent } from '../platform/schema.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import { addAbortAlgorithm } from './abort-algorithms.js';
import { reasonOf, signalAbort } from './signal-abort.js';

/** A new signal that is not aborted, with the function that fires its event. */
export type NewSignal = () => [signal: AbortSignal, fireEvent: (reason: unknown) => void];

/**
 * https://dom.spec.whatwg.org/#create-a-dependent-abort-signal
 * Departure (spec-notes/limits.md#memory): its sources hold it until it is aborted.
 */
export function createADependentAbortSignal(
  realm: AbortRealm,
  signals: AbortSignal[],
  newSignal: NewSignal,
): AbortSignal {
  // 1. Make the result.
  const [resultSignal, fireEvent] = newSignal();
  const slots = ensureSlots(resultSignal);
  // 2. The first signal that is aborted already decides.
  forEach(
    signals,
    (signal) =>
      signal.aborted && signalAbort(realm, resultSignal, reasonOf(realm, signal), fireEvent),
  );
  if (slots.isAborted) return resultSignal;

  // 3. Mark it as dependent.
  const dependent: Dependent = { signal: resultSignal, entries: [] };
  const sources: AbortSignal[] = (slots.sources = []);
  slots.fireEvent = fireEvent;

  // 4. Go through the signals.
  forEach(signals, (signal) =>
    // 4.1 to 4.2. A signal is a source itself, unless it is dependent and so has sources of its own.
    forEach(slotsOf(signal).sources || [signal], (source) => {
      const dependents = dependentsOf(realm, source);
      if (dependents.previous.item === dependent) return;
      append(sources, source);
      append(dependent.entries, addEntry(dependents, dependent));
    }),
  );
  // 5. Return it.
  return resultSignal;
}

function dependentsOf(realm: AbortRealm, source: AbortSignal): OrderedSet<Dependent> {
  const slots = ensureSlots(source);
  if (!slots.dependents) {
    slots.dependents = createSet();
    // For a source that something other than our `abort` aborts.
    addAbortAlgorithm(source, () => signalAbort(realm, source, reasonOf(realm, source)));
  }
  return slots.dependents;
}
