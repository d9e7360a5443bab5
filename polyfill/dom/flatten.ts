// These also do Web IDL's conversion of the options, so that each member is read once, in order.
import type { Realm } from '../platform/realm.js';
import { isObject } from '../platform/values.js';
import { toAbortSignal } from '../webidl/conversions.js';

export interface Options {
  capture: boolean;
  passive: boolean | undefined;
  once: boolean;
  signal: AbortSignal | undefined;
}

/** https://dom.spec.whatwg.org/#concept-flatten-options */
export function flatten(options: unknown): boolean {
  // 1. Options that are not a dictionary are the value of `capture`.
  if (!isObject(options)) return !!options;
  // 2. A dictionary has `capture` as a member.
  return !!(options as EventListenerOptions).capture;
}

/** https://dom.spec.whatwg.org/#event-flatten-more */
export function flattenMore(realm: Realm, options: unknown): Options {
  // 1. Flatten the options, which gives `capture`.
  const capture = flatten(options);
  // 2. `once` is false by default.
  let once = false;
  // 3. `passive` and `signal` start unset.
  let passive: boolean | undefined;
  let signal: AbortSignal | undefined;

  // 4. Only a dictionary can set those three.
  if (isObject(options)) {
    const dictionary = options as AddEventListenerOptions;
    // 4.1. Read `once`.
    once = !!dictionary.once;
    // 4.2. Read `passive`, if it is given.
    passive = dictionary.passive;
    if (passive !== undefined) passive = !!passive;
    // 4.3. Read `signal`, if it is given.
    signal = dictionary.signal;
    if (signal !== undefined) toAbortSignal(realm, 'addEventListener', signal);
  }
  // 5. Return the four values.
  return { capture, passive, once, signal };
}
