// Each argument is converted once, here, in Web IDL's order.
import { isObject } from '../platform/values.js';
import type { Realm } from '../platform/built-ins.js';
import { throwTypeError, toAbortSignal } from '../platform/webidl.js';
import type { Listener } from './listener-list.js';

/** https://webidl.spec.whatwg.org/#js-callback-interface */
export function toCallback(realm: Realm, method: string, value: unknown): Listener['callback'] {
  if (isObject(value)) return value as EventListenerOrEventListenerObject;
  return value == null ? null : throwTypeError(realm, method, 'listener is not an object');
}

/** https://dom.spec.whatwg.org/#concept-flatten-options */
export function flatten(options: unknown): boolean {
  return !!(isObject(options) ? (options as EventListenerOptions).capture : options);
}

/**
 * https://dom.spec.whatwg.org/#event-flatten-more
 * Returns the flattened members as part of the listener that they describe, which saves an object
 * on every call. Inherited members are read first, then the rest in alphabetical order.
 */
export function flattenMore(
  realm: Realm,
  target: EventTarget,
  type: string,
  callback: Listener['callback'],
  options: unknown,
): Listener {
  const capture = flatten(options);
  let once = false;
  let passive: boolean | undefined;
  let signal: AbortSignal | undefined;

  if (isObject(options)) {
    const dictionary = options as AddEventListenerOptions;
    once = !!dictionary.once;
    passive = dictionary.passive;
    if (passive !== undefined) passive = !!passive;
    signal = dictionary.signal;
    if (signal !== undefined) toAbortSignal(realm, 'addEventListener', signal);
  }
  return {
    target,
    type,
    callback,
    capture,
    once,
    passive,
    signal,
    removed: false,
    wrapping: undefined,
    root: undefined,
    following: undefined,
  };
}
