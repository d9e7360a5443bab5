// Conversions that the listener methods and the constructors share.
// https://webidl.spec.whatwg.org/#js-type-mapping
import { isObject } from './objects.js';
import type { Realm } from './realm.js';

/** Throws the TypeError of the realm whose method was called. */
export function throwInvalid(global: Realm, what: string): never {
  throw new global.TypeError('Invalid ' + what);
}

export function requireArguments(global: Realm, given: number, required: number): void {
  if (given < required) throwInvalid(global, 'number of arguments');
}

/** Unlike `+`, `concat` prefers toString to valueOf; unlike `String`, it rejects a symbol. */
export const toDOMString = (value: unknown): string =>
  typeof value === 'string' ? value : ''.concat(value as string);

/** Departure: goes by shape, not by brand, so that other polyfills' signals are accepted. */
export function toAbortSignal(global: Realm, value: unknown): AbortSignal {
  const signal = value as AbortSignal;
  if (!isObject(signal) || typeof signal.aborted !== 'boolean' || !signal.addEventListener) {
    throwInvalid(global, 'signal: not an AbortSignal');
  }
  return signal;
}
