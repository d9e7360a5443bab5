// Conversions that the listener methods and the constructors share.
// https://webidl.spec.whatwg.org/#js-type-mapping
import { concat, type Realm } from './built-ins.js';
import { isObject } from './values.js';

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

/** Departure: goes by shape, not by brand, so that other polyfills' signals are accepted. */
export function toAbortSignal(realm: Errors, method: string, value: unknown): AbortSignal {
  const signal = value as AbortSignal;
  if (!isObject(signal) || typeof signal.aborted !== 'boolean' || !signal.addEventListener) {
    throwTypeError(realm, method, 'signal is not an AbortSignal');
  }
  return signal;
}
