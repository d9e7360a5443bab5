// https://github.com/tc39/proposal-function-once; the algorithm is in spec-notes/function-once.emu.
import { apply, call, OwnTypeError } from '../platform/built-ins.js';

export type AnyFunction = (this: any, ...args: any[]) => unknown;

/**
 * Firefox makes an `arguments` object on every call unless it goes straight to `apply`.
 * So a function with an `apply` of its own is reached through a bound `call`.
 */
const withUsualApply = (fn: AnyFunction, thisValue: unknown): AnyFunction =>
  fn.apply === apply ? fn : (call.bind(fn, thisValue) as AnyFunction);

/** Returns a function that calls `fn` at most once, and from then on returns the same result. */
export function once<Fn extends AnyFunction>(fn: Fn): Fn;
export function once(fn: AnyFunction | undefined): AnyFunction {
  // The script files are not strict, and `this` must pass through as it is.
  'use strict';
  if (typeof fn !== 'function') throw new OwnTypeError('once: fn is not a function');
  let result: unknown;

  return function (this: unknown): unknown {
    if (fn !== undefined) {
      // Letting go first covers a throw and a re-entrant call, and frees `fn` for collection.
      const first = fn;
      fn = undefined;
      result = withUsualApply(first, this).apply(this, arguments as never);
    }
    return result;
  };
}
