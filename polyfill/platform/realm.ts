import { OwnError, OwnObject } from './built-ins.js';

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
  TypeError: global.TypeError,
  Error: global.Error || OwnError,
  DOMException: global.DOMException,
  setTimeout: global.setTimeout,
});

const isOurGlobal = (value: unknown): value is Global =>
  !!value && (value as Global).Object === OwnObject;

/** The global object, if one of its usual names leads to it. A page can replace both. */
export function namedGlobal(): Global | undefined {
  if (typeof globalThis === 'object' && isOurGlobal(globalThis)) return globalThis as Global;
  return typeof self === 'object' && isOurGlobal(self) ? self : undefined;
}

/**
 * `window` comes last: a bundler may give each module a made-up one, and in a Firefox extension's
 * content script the global is a sandbox that inherits from it, with a `fetch` of its own.
 */
export const currentGlobal = (): Global =>
  namedGlobal() || (typeof window === 'object' ? window : ({} as Global));

/** Whether it is a window or a worker. Server runtimes have `addEventListener` too. */
export const isBrowser = (global: Global): boolean =>
  !!global.addEventListener && !!(global.document || 'importScripts' in global);
