import { createAbortError } from '../webidl/dom-exception.js';
import { captureRealm, currentGlobal } from '../platform/realm.js';
import { requireFunction } from './internal/checks.js';

export interface OncedAsync<This, Args extends unknown[], Value> {
  (this: This, ...args: Args): Promise<Value>;
  /** Forgets the result. A call that is still pending rejects with an AbortError. */
  clear(this: void): void;
}

/** limit-once's name for it, by the function that was wrapped. */
export type OncedAsyncFn<Fn extends (this: any, ...args: any[]) => unknown> = OncedAsync<
  ThisParameterType<Fn>,
  Parameters<Fn>,
  Awaited<ReturnType<Fn>>
>;

/** Callers share one promise. A fulfilment is kept; after a rejection the next call tries again. */
export function onceAsync<This, Args extends unknown[], Value>(
  fn: (this: This, ...args: Args) => Value | PromiseLike<Value>,
): OncedAsync<This, Args, Value> {
  requireFunction(fn, 'onceAsync: fn');
  let current: Promise<Value> | undefined;
  let rejectCurrent: (reason: unknown) => void;

  function wrapper(this: This, ...args: Args): Promise<Value> {
    if (current) return current;
    let resolve!: (value: Value) => void;
    // The promise is in place before `fn` runs, so that a re-entrant call shares it.
    const promise = (current = new Promise((onValue, onError) => {
      resolve = onValue;
      rejectCurrent = onError;
    }));
    const reject = rejectCurrent;

    new Promise<Value>((settle) =>
      settle(Function.prototype.apply.call(fn, this, args) as Value),
    ).then(resolve, (error: unknown) => {
      if (current === promise) current = undefined;
      reject(error);
    });
    return promise;
  }

  wrapper.clear = (): void => {
    if (current) rejectCurrent(createAbortError(captureRealm(currentGlobal())));
    current = undefined;
  };
  return wrapper;
}
