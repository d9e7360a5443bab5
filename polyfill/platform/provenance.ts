import { functionToString, ownProperty } from './built-ins.js';

/** A bound function has such a text too, but with no name in it, or with `bound` in its `name`. */
export function hasNativeText(method: unknown): boolean {
  try {
    const text = functionToString.call(method);
    return /\w\(\) \{\s+\[native code]/.test(text) && !/^bound /.test((method as Function).name);
  } catch {
    // It is no function, or a Proxy in an old engine.
    return false;
  }
}

const hasPrototype = (method: unknown): boolean =>
  hasNativeText(method) && !!ownProperty(method, 'prototype');

/**
 * core-js, zone.js and Sentry replace `toString` to disguise their wrappers, which a `prototype` then
 * gives away. That sign is of no use where the engine's own functions have one, as in IE and Edge.
 */
const showsDisguises = (): boolean =>
  !!ownProperty(functionToString, 'prototype') &&
  !(typeof dispatchEvent === 'function' && hasPrototype(dispatchEvent));

/** Whether a function is the engine's own, so that no script sees our calls of it. */
export const isNative = (method: unknown): boolean =>
  hasNativeText(method) && !(hasPrototype(method) && showsDisguises());
