// The static methods of https://dom.spec.whatwg.org/#interface-AbortSignal
import { createList } from '../platform/linked-list.js';
import type { Realm } from '../platform/realm.js';
import { toAbortSignal, toMilliseconds, toSequence } from '../webidl/conversions.js';
import { createTimeoutError } from '../webidl/dom-exception.js';
import { addAbortAlgorithm } from './abort-algorithms.js';
import { adaptSignal } from './adapt-signal.js';
import { createADependentAbortSignal, type OnDependent } from './dependent-signal.js';
import { signalAbort } from './signal-abort.js';
import type { SignalRecord } from './signal.js';

/** setTimeout fires at once when given more. */
const LONGEST_DELAY = 0x7fffffff;

export interface StaticMethods {
  abort(): AbortSignal;
  timeout(milliseconds: number): AbortSignal;
  any(signals: unknown): AbortSignal;
}

/** https://html.spec.whatwg.org/#run-steps-after-a-timeout */
function runStepsAfterATimeout(realm: Realm, delay: number, steps: () => void): void {
  const setTimer = realm.setTimeout!;
  const rest = delay - LONGEST_DELAY;
  if (rest > 0) setTimer(() => runStepsAfterATimeout(realm, rest, steps), LONGEST_DELAY);
  else setTimer(steps, delay);
}

/** The abort of an adapted signal runs only its algorithms, so one of those has to reach its dependents. */
function adaptSource(realm: Realm, signal: AbortSignal): SignalRecord {
  const source = adaptSignal(signal);
  if (source.catchUp && !source.sources && !source.dependents) {
    source.dependents = createList();
    addAbortAlgorithm(source, () => signalAbort(realm, source, source.reason));
  }
  return source;
}

export function createStaticMethods(
  realm: Realm,
  newSignal: () => SignalRecord,
  onDependent: OnDependent,
): StaticMethods {
  return {
    /** https://dom.spec.whatwg.org/#dom-abortsignal-abort */
    abort() {
      // 1. Make a signal.
      const signal = newSignal();
      // 2. Set its reason.
      signalAbort(realm, signal, arguments[0]);
      // 3. Return it.
      return signal.owner;
    },

    /** https://dom.spec.whatwg.org/#dom-abortsignal-timeout */
    timeout(milliseconds) {
      const delay = toMilliseconds(realm, 'timeout', milliseconds);
      // 1. Make a signal.
      const signal = newSignal();
      // 2. Its global is the one that the interface was made for.
      // 3. Wait for the delay.
      runStepsAfterATimeout(realm, delay, () =>
        // 3.1. Then abort the signal with a TimeoutError.
        signalAbort(realm, signal, createTimeoutError(realm)),
      );
      // 4. Return the signal.
      return signal.owner;
    },

    /** https://dom.spec.whatwg.org/#dom-abortsignal-any */
    any(signals) {
      const sources = toSequence(realm, 'any', signals, (each) =>
        adaptSource(realm, toAbortSignal(realm, 'any', each)),
      );
      return createADependentAbortSignal(realm, sources, newSignal, onDependent).owner;
    },
  };
}
