// What the standard has added to AbortController and AbortSignal since engines first shipped them.
import { isObject, ownProperty } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';
import { throwInvalid, toAbortSignal } from '../platform/webidl.js';
import { makeDependent, signalAbort, stateOf } from './abort-algorithms.js';
import { createAbortError, createTimeoutError } from './dom-exception.js';
import { defineAttribute } from './interfaces.js';

/** setTimeout fires at once when given more. */
const LONGEST_DELAY = 0x7fffffff;

const getterOf = (prototype: object, name: string): ((this: AbortSignal) => unknown) | undefined =>
  (ownProperty(prototype, name) || {}).get;

/** https://webidl.spec.whatwg.org/#js-sequence */
function toSignals(global: Realm, value: unknown): AbortSignal[] {
  const isIterable = isObject(value) && global.Symbol && global.Symbol.iterator in value;
  const items = isIterable && Array.from ? Array.from(value as unknown[]) : value;
  if (!Array.isArray(items)) throwInvalid(global, 'signals: not iterable');
  return items.map((item) => toAbortSignal(global, item));
}

export function completeAbortSignal(global: Realm): void {
  const { AbortController, AbortSignal } = global;
  const { prototype } = AbortSignal;
  const basicAbort = AbortController.prototype.abort;
  const basicAborted = getterOf(prototype, 'aborted');
  const basicReason = getterOf(prototype, 'reason');

  // A dependent signal counts as aborted before its own abort steps have run.
  defineAttribute(prototype, 'aborted', function () {
    return (!!basicAborted && basicAborted.call(this)) || stateOf(this).reason !== undefined;
  });
  defineAttribute(prototype, 'reason', function () {
    const state = stateOf(this);
    // The engine aborts some signals without us, such as a Request's.
    if (this.aborted && state.reason === undefined) {
      state.reason = basicReason ? basicReason.call(this) : createAbortError(global);
    }
    return state.reason;
  });

  AbortController.prototype.abort = function abort(this: AbortController): void {
    if (!this.signal.aborted) {
      const reason: unknown = arguments[0] === undefined ? createAbortError(global) : arguments[0];
      signalAbort(this.signal, reason, () => basicAbort.call(this, reason));
    }
  };

  if (!prototype.throwIfAborted)
    prototype.throwIfAborted = function throwIfAborted(this: AbortSignal): void {
      if (this.aborted) throw this.reason;
    };

  // Replaced even where it exists, because its first version took no reason.
  AbortSignal.abort = function abort(): AbortSignal {
    const controller = new AbortController();
    controller.abort(arguments[0]);
    return controller.signal;
  };

  if (!AbortSignal.timeout)
    AbortSignal.timeout = function timeout(milliseconds: number): AbortSignal {
      // [EnforceRange] unsigned long long
      let remaining = +milliseconds;
      if (!(remaining > -1 && remaining < Math.pow(2, 53))) throwInvalid(global, 'milliseconds');
      const controller = new AbortController();
      const wait = (): void => {
        const delay = Math.min(remaining, LONGEST_DELAY);
        remaining -= delay;
        global.setTimeout(
          remaining ? wait : () => controller.abort(createTimeoutError(global)),
          delay,
        );
      };
      wait();
      return controller.signal;
    };

  AbortSignal.any = function any(iterable: unknown): AbortSignal {
    const signals = toSignals(global, iterable);
    const controller = new AbortController();
    const { signal } = controller;
    const aborted = signals.filter((source) => source.aborted)[0];
    if (aborted) controller.abort(aborted.reason);
    else makeDependent(signal, signals, () => basicAbort.call(controller, signal.reason));
    return signal;
  };
}
