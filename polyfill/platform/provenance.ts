// Tells the engine's own functions from a script's. core-js, zone.js and Sentry replace `toString` to
// disguise their wrappers, which a `prototype` then gives away.
import { functionToString, ownProperty } from './built-ins.js';

export function hasNativeText(method: unknown): boolean {
  try {
    return /\w\(\) \{\s+\[native code]/.test(functionToString.call(method));
  } catch {
    // It is no function, or a Proxy in an old engine.
    return false;
  }
}

const looksDisguised = (method: unknown): boolean =>
  hasNativeText(method) && !!ownProperty(method, 'prototype');

/** In IE and Edge the engine's own functions have a `prototype` too, so there it gives nothing away. */
const showsDisguises = (): boolean =>
  !!ownProperty(functionToString, 'prototype') &&
  !(typeof dispatchEvent === 'function' && looksDisguised(dispatchEvent));

/** Whether a function is the engine's own, so that no script sees our calls of it. */
export const isNative = (method: unknown): boolean =>
  looksDisguised(method) ? !showsDisguises() : hasNativeText(method);

/** The same, for a function that is newer than IE and Edge. Firefox gives a bound function a native text. */
export const isRecentNative = (method: unknown): boolean =>
  hasNativeText(method) &&
  !ownProperty(method, 'prototype') &&
  !/^bound /.test((method as Function).name);
