// https://webidl.spec.whatwg.org/#js-type-mapping
import { concat, isArray } from '../platform/built-ins.js';
import { append, forEach } from '../platform/lists.js';
import type { Realm } from '../platform/realm.js';
import { isObject } from '../platform/values.js';

type Errors = Pick<Realm, 'TypeError'>;

/** Throws the TypeError of the realm whose method was called. */
export function throwTypeError(realm: Errors, method: string, problem: string): never {
  throw new realm.TypeError(method + ': ' + problem);
}

export function requireArguments(
  realm: Errors,
  method: string,
  given: number,
  required: number,
): void {
  if (given < required) throwTypeError(realm, method, 'argument ' + (given + 1) + ' is required');
}

/** Unlike `+`, `concat` prefers toString to valueOf; unlike `String`, it rejects a symbol. */
export const toDOMString = (value: unknown): string =>
  typeof value === 'string' ? value : concat.call('', value as string);

/** https://webidl.spec.whatwg.org/#js-dictionary, for an event's. The caller reads the members. */
export function toDictionary(realm: Errors, method: string, value: unknown): object | undefined {
  if (isObject(value)) return value;
  return value == null ? undefined : throwTypeError(realm, method, 'init is not an object');
}

/** https://webidl.spec.whatwg.org/#js-callback-interface, nullable. */
export function toCallback(
  realm: Errors,
  method: string,
  value: unknown,
): EventListenerOrEventListenerObject | null {
  if (isObject(value)) return value as EventListenerOrEventListenerObject;
  return value == null ? null : throwTypeError(realm, method, 'listener is not an object');
}

/** Departure (spec-notes/limits.md#signals-of-other-libraries): it goes by shape, not by brand. */
export const isAbortSignal = (value: unknown): value is AbortSignal =>
  isObject(value) &&
  typeof (value as AbortSignal).aborted === 'boolean' &&
  !!(value as AbortSignal).addEventListener;

/** https://webidl.spec.whatwg.org/#js-interface */
export const toAbortSignal = (realm: Errors, method: string, value: unknown): AbortSignal =>
  isAbortSignal(value) ? value : throwTypeError(realm, method, 'signal is not an AbortSignal');

/** https://webidl.spec.whatwg.org/#js-sequence */
export function toSequence<Item>(
  realm: Realm,
  method: string,
  value: unknown,
  convert: (item: unknown) => Item,
): Item[] {
  const items: Item[] = [];
  const take = (item: unknown): void => append(items, convert(item));
  // Not captured: an engine without symbols may have been given some since we loaded.
  const symbols = realm.global.Symbol;
  const iterate =
    isObject(value) && symbols && (value as Record<symbol, Function>)[symbols.iterator];
  if (iterate) {
    const iterator = iterate.call(value) as Iterator<unknown>;
    const { next } = iterator;
    for (let step; !(step = next.call(iterator)).done;) take(step.value);
  } else if (isArray(value)) {
    // In ES5 an array has no iterator.
    forEach(value, take);
  } else {
    throwTypeError(realm, method, 'signals is not iterable');
  }
  return items;
}

const MAX_SAFE_INTEGER = 9007199254740991;

/** https://webidl.spec.whatwg.org/#js-unsigned-long-long, with [EnforceRange]. */
export function toMilliseconds(realm: Errors, method: string, value: unknown): number {
  const number = +(value as number);
  if (!(number > -1 && number <= MAX_SAFE_INTEGER))
    throwTypeError(realm, method, 'milliseconds is out of range');
  return number - (number % 1);
}
