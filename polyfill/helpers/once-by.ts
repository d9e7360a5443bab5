import { once, type AnyFunction } from '../function-once/once.js';
import { isObject } from '../platform/values.js';
import { requireFunction } from './internal/checks.js';
import type { NotInferred } from './internal/not-inferred.js';
import { createWeakTable } from './internal/weak-table.js';

interface Table {
  get(key: never): AnyFunction | undefined;
  set(key: never, value: AnyFunction): unknown;
}

/** An engine without Map has no symbols, so there a primitive is known by its type and text. */
function createPrimitiveTable(): Table {
  if (typeof Map === 'function') return new Map<unknown, AnyFunction>();
  const entries = Object.create(null) as Record<string, AnyFunction>;
  const nameOf = (key: unknown): string => `${typeof key} ${String(key)}`;
  return {
    get: (key) => entries[nameOf(key)],
    set: (key, value) => (entries[nameOf(key)] = value),
  };
}

/** `Function.once` for each key: by default the first argument. Object keys are held weakly. */
export function onceBy<This, Args extends unknown[], Result>(
  fn: (this: This, ...args: Args) => Result,
  keyOf?: NotInferred<(this: This, ...args: Args) => unknown>,
): (this: This, ...args: Args) => Result {
  requireFunction(fn, 'onceBy: fn');
  if (keyOf !== undefined) requireFunction(keyOf, 'onceBy: key');
  const objects: Table = createWeakTable<AnyFunction>();
  const primitives = createPrimitiveTable();

  return function (this: This, ...args: Args): Result {
    const key = (keyOf ? keyOf.apply(this, args) : args[0]) as never;
    const table = isObject(key) ? objects : primitives;
    let wrapper = table.get(key) as typeof fn | undefined;
    if (!wrapper) table.set(key, (wrapper = once(fn)) as AnyFunction);
    return wrapper.apply(this, args);
  };
}
