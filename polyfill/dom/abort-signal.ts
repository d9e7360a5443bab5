// What the standard has added to AbortController and AbortSignal since engines first shipped them.
// The members stand on a basic controller: the engine's, another polyfill's, or our own.
import { getterOf } from '../platform/patch.js';
import type { AbortRealm } from '../platform/realm.js';
import { slotsOf } from '../platform/slots.js';
import { setTimer } from '../quirks/removed-frames.js';
import { throwTypeError, toAbortSignals } from '../webidl/conversions.js';
import { createTimeoutError } from '../webidl/dom-exception.js';
import { addAbortAlgorithm } from './abort-algorithms.js';
import { createADependentAbortSignal, type NewSignal } from './dependent-signal.js';
import { reasonOf, signalAbort, storedReason } from './signal-abort.js';

/** setTimeout fires at once when given more. */
const LONGEST_DELAY = 0x7fffffff;
const MAX_SAFE_INTEGER = 9007199254740991;

export interface SignalMembers {
  controllerMethods: object;
  signalMethods: object;
  staticMethods: object;
  aborted: (this: AbortSignal) => boolean;
  reason: (this: AbortSignal) => unknown;
}

/** https://html.spec.whatwg.org/#run-steps-after-a-timeout */
function runStepsAfterATimeout(realm: AbortRealm, delay: number, steps: () => void): void {
  if (delay > LONGEST_DELAY)
    setTimer(
      realm,
      () => runStepsAfterATimeout(realm, delay - LONGEST_DELAY, steps),
      LONGEST_DELAY,
    );
  else setTimer(realm, steps, delay);
}

export function createSignalMembers(realm: AbortRealm): SignalMembers {
  const { AbortController, AbortSignal } = realm.global;
  const basicAbort = AbortController.prototype.abort;
  const basicTimeout = AbortSignal.timeout;
  // These check the receiver. They are absent where a polyfill keeps plain properties instead.
  const basicSignal = getterOf<AbortSignal>(AbortController.prototype, 'signal');
  const basicAborted = getterOf<boolean>(AbortSignal.prototype, 'aborted');
  const basicReason = getterOf(AbortSignal.prototype, 'reason');

  const signalOf = (controller: AbortController): AbortSignal =>
    basicSignal ? basicSignal.call(controller) : controller.signal;
  // A dependent signal counts as aborted before its own abort steps have run.
  const isAborted = (signal: AbortSignal): boolean =>
    basicAborted ? basicAborted.call(signal) || !!slotsOf(signal).isAborted : signal.aborted;

  const eventFirer =
    (controller: AbortController, signal: AbortSignal) =>
    (reason: unknown): void => {
      if (!basicAborted) (signal as { reason: unknown }).reason = storedReason(realm, signal);
      basicAbort.call(controller, reason);
    };
  const newSignal: NewSignal = () => {
    const controller = new AbortController();
    const signal = signalOf(controller);
    return [signal, eventFirer(controller, signal)];
  };

  /** Returns the signal. */
  function abortWith(controller: AbortController, reason: unknown): AbortSignal {
    const signal = signalOf(controller);
    if (reason === undefined && basicReason) {
      // An engine that has reasons has its own words for the default one.
      const sample = new AbortController();
      basicAbort.call(sample);
      reason = basicReason.call(signalOf(sample));
    }
    if (!isAborted(signal)) signalAbort(realm, signal, reason, eventFirer(controller, signal));
    return signal;
  }

  return {
    aborted() {
      return isAborted(this);
    },
    reason() {
      if (basicReason && basicAborted!.call(this)) return basicReason.call(this);
      return isAborted(this) ? storedReason(realm, this) : undefined;
    },

    controllerMethods: {
      /** https://dom.spec.whatwg.org/#dom-abortcontroller-abort */
      abort(this: AbortController): void {
        abortWith(this, arguments[0]);
      },
    },

    signalMethods: {
      /** https://dom.spec.whatwg.org/#dom-abortsignal-throwifaborted */
      throwIfAborted(this: AbortSignal): void {
        if (isAborted(this)) throw reasonOf(realm, this);
      },
    },

    staticMethods: {
      /** https://dom.spec.whatwg.org/#dom-abortsignal-abort */
      abort(): AbortSignal {
        // 1 to 3. Return a new signal that has the reason.
        return abortWith(new AbortController(), arguments[0]);
      },

      /** https://dom.spec.whatwg.org/#dom-abortsignal-timeout */
      timeout(milliseconds: number): AbortSignal {
        // 1. Make the signal. Even the engine's goes behind one of ours, whose dependents no
        // handler can hold back.
        const controller = new AbortController();
        // 2. Its global is the realm's.
        // 3. Wait.
        // 3.1. Abort it with a TimeoutError.
        if (basicTimeout) {
          const timer = basicTimeout.apply(AbortSignal, arguments as never);
          addAbortAlgorithm(timer, () => abortWith(controller, reasonOf(realm, timer)));
        } else {
          const delay = +milliseconds;
          if (!(delay > -1 && delay <= MAX_SAFE_INTEGER))
            throwTypeError(realm, 'timeout', 'milliseconds is out of range');
          runStepsAfterATimeout(realm, delay, () =>
            abortWith(controller, createTimeoutError(realm)),
          );
        }
        // 4. Return it.
        return signalOf(controller);
      },

      /** https://dom.spec.whatwg.org/#dom-abortsignal-any */
      any(signals: unknown): AbortSignal {
        return createADependentAbortSignal(realm, toAbortSignals(realm, 'any', signals), newSignal);
      },
    },
  };
}
