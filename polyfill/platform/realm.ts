import { OwnError, OwnTypeError } from './built-ins.js';

/** The global object of a window, a worker or a runtime. Each lacks some of these members. */
export type Global = Window & typeof globalThis;

/** A global object, and what we took from it before a script could replace that. */
export interface Realm {
  global: Global;
  TypeError: TypeErrorConstructor;
  Error: ErrorConstructor;
  DOMException: typeof DOMException | undefined;
  setTimeout: ((steps: () => void, delay?: number) => unknown) | undefined;
}

export const captureRealm = (global: Global): Realm => ({
  global,
  TypeError: global.TypeError || OwnTypeError,
  Error: global.Error || OwnError,
  DOMException: global.DOMException,
  setTimeout: global.setTimeout,
});

/**
 * A page can replace `globalThis` and `self`, but not `window`. In a Firefox extension's content
 * script the global is a sandbox that inherits from the window, and has a `fetch` of its own.
 */
export function currentGlobal(): Global {
  const own = (
    typeof globalThis === 'object' ? globalThis : typeof self === 'object' ? self : {}
  ) as Global;
  return typeof window === 'object' && !(own && own.window === window) ? window : own;
}

/** Whether it is a window or a worker. Server runtimes have `addEventListener` too. */
export const isBrowser = (global: Global): boolean =>
  !!global.addEventListener && !!(global.document || 'importScripts' in global);
