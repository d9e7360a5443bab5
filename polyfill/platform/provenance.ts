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

/**
 * Whether a function is the engine's own, so that no script sees our calls of it. core-js, zone.js
 * and Sentry disguise the text of their wrappers, but those have a `prototype`.
 */
export const isNative = (method: unknown): boolean =>
  hasNativeText(method) && !ownProperty(method, 'prototype');
