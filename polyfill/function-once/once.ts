// https://github.com/tc39/proposal-function-once; the algorithm is in spec-notes/function-once.emu.

export type AnyFunction = (this: any, ...args: any[]) => unknown;

/** Returns a function that calls `fn` at most once, and from then on returns the same result. */
export function once<Fn extends AnyFunction>(fn: Fn): Fn;
export function once(fn: AnyFunction | undefined): AnyFunction {
  if (typeof fn !== 'function') throw new TypeError('once: not a function');
  let result: unknown;

  return function (this: unknown): unknown {
    if (fn !== undefined) {
      // Letting go first covers a throw and a re-entrant call, and frees `fn` for collection.
      const first = fn;
      fn = undefined;
      result = Function.prototype.apply.call(first, this, arguments);
    }
    return result;
  };
}
