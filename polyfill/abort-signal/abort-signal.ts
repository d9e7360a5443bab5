// What the standard has added to AbortController and AbortSignal since engines first shipped them.
import { addAbortAlgorithm } from '../platform/abort-algorithms.js';
import { isArray, type AbortRealm } from '../platform/built-ins.js';
import { append, forEach } from '../platform/lists.js';
import { handOver, inRealmOf } from '../platform/other-realms.js';
import { isObject } from '../platform/values.js';
import { getterOf, patch, patchAttribute } from '../platform/patch.js';
import { throwTypeError, toAbortSignal } from '../platform/webidl.js';
import { createTimeoutError } from '../platform/dom-exception.js';
import {
  makeDependent,
  reasonOf,
  signalAbort,
  slotsOfSignal,
  storedReason,
} from './signal-abort.js';

/** setTimeout fires at once when given more. */
const LONGEST_DELAY = 0x7fffffff;
const MAX_SAFE_INTEGER = 9007199254740991;

export type CreateDependent = (signals: AbortSignal[]) => AbortSignal;

/** https://webidl.spec.whatwg.org/#js-sequence */
function toSignals(realm: AbortRealm, value: unknown): AbortSignal[] {
  const signals: AbortSignal[] = [];
  const take = (item: unknown): void => append(signals, toAbortSignal(realm, 'any', item));
  // An engine without symbols may have been given some since we loaded.
  const symbols = realm.Symbol || realm.globalObject.Symbol;
  const iterable = value as Record<symbol, (() => Iterator<unknown>) | undefined>;
  if (isArray(value)) {
    forEach(value, take);
  } else if (isObject(value) && symbols && iterable[symbols.iterator]) {
    const iterator = iterable[symbols.iterator]!();
    for (let step; !(step = iterator.next()).done;) take(step.value);
  } else {
    throwTypeError(realm, 'any', 'signals is not iterable');
  }
  return signals;
}

export function completeAbortSignal(realm: AbortRealm): CreateDependent {
  const global = realm.globalObject;
  const { AbortController } = global;
  const controllers = AbortController.prototype;
  // Some polyfills of the controller leave this global out.
  if (!global.AbortSignal)
    patch(global, 'AbortSignal', new AbortController().signal.constructor, true);
  const { AbortSignal } = global;
  const { prototype, timeout: basicTimeout } = AbortSignal;
  const basicAbort = controllers.abort;
  const basicSignal = getterOf<AbortSignal>(controllers, 'signal');
  // Both are absent where a polyfill keeps plain properties on each signal.
  const basicAborted = getterOf<boolean>(prototype, 'aborted');
  const basicReason = getterOf(prototype, 'reason');

  // The basic getters check the receiver.
  const signalOf = (controller: AbortController): AbortSignal =>
    basicSignal ? basicSignal.call(controller) : controller.signal;
  const isAborted = (signal: AbortSignal): boolean =>
    basicAborted ? basicAborted.call(signal) || !!slotsOfSignal(signal).isAborted : signal.aborted;

  const fireEventOf = (controller: AbortController) => (): void => {
    const signal = signalOf(controller);
    if (!basicAborted) (signal as { reason: unknown }).reason = storedReason(realm, signal);
    basicAbort.call(controller, slotsOfSignal(signal).abortReason);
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
    if (!isAborted(signal)) signalAbort(realm, signal, reason, fireEventOf(controller));
    return signal;
  }

  /** https://dom.spec.whatwg.org/#create-a-dependent-abort-signal */
  const createDependent: CreateDependent = (signals) => {
    const controller = new AbortController();
    const result = signalOf(controller);
    forEach(signals, (signal) => signal.aborted && abortWith(controller, reasonOf(realm, signal)));
    if (!isAborted(result)) makeDependent(realm, result, signals, fireEventOf(controller));
    return result;
  };

  if (basicAborted) {
    // A dependent signal counts as aborted before its own abort steps have run.
    patchAttribute(prototype, 'aborted', {
      get() {
        return isAborted(this);
      },
    });
    patchAttribute(prototype, 'reason', {
      get() {
        if (basicReason && basicAborted.call(this)) return basicReason.call(this);
        return isAborted(this) ? storedReason(realm, this) : undefined;
      },
    });
  }

  patch(controllers, 'abort', function abort(this: AbortController): void {
    abortWith(this, arguments[0]);
  });

  patch(prototype, 'throwIfAborted', function throwIfAborted(this: AbortSignal): void {
    if (isAborted(this)) throw reasonOf(realm, this);
  });

  // Replaced even where it exists, because its first version took no reason.
  patch(AbortSignal, 'abort', function abort(): AbortSignal {
    return abortWith(new AbortController(), arguments[0]);
  });

  // Even the engine's goes behind a signal of ours, whose dependents no handler can hold back.
  patch(AbortSignal, 'timeout', function timeout(milliseconds: number): AbortSignal {
    const controller = new AbortController();
    if (basicTimeout) {
      const timer = basicTimeout.apply(AbortSignal, arguments as never);
      addAbortAlgorithm(realm, timer, () => abortWith(controller, reasonOf(realm, timer)));
    } else {
      abortAfter(realm, milliseconds, () => abortWith(controller, createTimeoutError(realm)));
    }
    return signalOf(controller);
  });

  patch(AbortSignal, 'any', function any(iterable: unknown): AbortSignal {
    return createDependent(toSignals(realm, iterable));
  });
  return createDependent;
}

function abortAfter(realm: AbortRealm, milliseconds: number, abort: () => void): void {
  // [EnforceRange] unsigned long long
  const delay = +milliseconds;
  if (!(delay > -1 && delay <= MAX_SAFE_INTEGER))
    throwTypeError(realm, 'timeout', 'milliseconds is out of range');
  const isLong = delay > LONGEST_DELAY;
  const steps = isLong ? () => abortAfter(realm, delay - LONGEST_DELAY, abort) : abort;
  handOver(
    realm.Error,
    realm.setTimeout,
    realm.globalObject,
    inRealmOf(realm.Error, steps),
    isLong ? LONGEST_DELAY : delay,
  );
}
