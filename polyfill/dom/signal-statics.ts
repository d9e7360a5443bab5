// The static methods of https://dom.spec.whatwg.org/#interface-AbortSignal
import type { Realm } from '../platform/realm.js';
import { slotsOf } from '../platform/slots.js';
import { throwTypeError, toAbortSignals } from '../webidl/conversions.js';
import { createTimeoutError } from '../webidl/dom-exception.js';
import { createADependentAbortSignal } from './dependent-signal.js';
import { signalAbort } from './signal-abort.js';

/** setTimeout fires at once when given more. */
const LONGEST_DELAY = 0x7fffffff;
const MAX_SAFE_INTEGER = 9007199254740991;

/** Calls `abort` with a TimeoutError, after the delay. */
export type StartTimer = (delay: number, abort: (reason: unknown) => void) => void;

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

/** `newSignal` makes a signal that has the slot `fireAbortEvent`. */
export function createStaticMethods(
  realm: Realm,
  newSignal: () => AbortSignal,
  startTimer: StartTimer = (delay, abort) =>
    runStepsAfterATimeout(realm, delay, () => abort(createTimeoutError(realm))),
): StaticMethods {
  return {
    /** https://dom.spec.whatwg.org/#dom-abortsignal-abort */
    abort() {
      // 1. Make a signal.
      const signal = newSignal();
      // 2. Set its reason.
      signalAbort(realm, slotsOf(signal), arguments[0]);
      // 3. Return it.
      return signal;
    },

    /** https://dom.spec.whatwg.org/#dom-abortsignal-timeout */
    timeout(milliseconds) {
      const delay = +milliseconds;
      if (!(delay > -1 && delay <= MAX_SAFE_INTEGER))
        throwTypeError(realm, 'timeout', 'milliseconds is out of range');
      // 1. Make a signal.
      const signal = newSignal();
      // 2. Its global is the one that the interface was made for.
      // 3. Wait for the delay.
      // 3.1. Then abort the signal with a TimeoutError.
      startTimer(delay - (delay % 1), (reason) => signalAbort(realm, slotsOf(signal), reason));
      // 4. Return the signal.
      return signal;
    },

    /** https://dom.spec.whatwg.org/#dom-abortsignal-any */
    any(signals) {
      return createADependentAbortSignal(realm, toAbortSignals(realm, 'any', signals), newSignal);
    },
  };
}
