// What we take from one window or worker, captured when we install.
import { prototypeOf } from './built-ins.js';

/** The global object of a window, frame or worker. Old engines lack some of its members. */
export type Global = Window & typeof globalThis;

/**
 * A page can replace `globalThis` and `self`, but not `window`. In a Firefox extension's content
 * script the global is a sandbox that inherits from the window, and has a `fetch` of its own.
 */
export function currentGlobal(): Global {
  const own = typeof globalThis === 'object' ? globalThis : typeof self === 'object' ? self : {};
  return (
    typeof window === 'object' && (own as Window | null)?.window !== window ? window : own
  ) as Global;
}

/**
 * Server runtimes have event targets too, but are not frozen, and pass private options to their
 * own methods. So we patch only windows and workers.
 */
export const isBrowser = (global: Global): boolean =>
  !!global.addEventListener && !!(global.document || 'importScripts' in global);

export interface Realm {
  global: Global;
  /** Absent in a worker. */
  document: Document | undefined;
  /** A page's named images and forms can hide the document's methods, but not its prototype's. */
  documentMethods: Pick<Document, 'createTextNode' | 'createEvent' | 'querySelector'>;
  TypeError: TypeErrorConstructor;
  MessageChannel: typeof MessageChannel | undefined;
  MessageEvent: typeof MessageEvent;
}

export function captureRealm(global: Global): Realm {
  const document = global.document as Document | undefined;
  const { createTextNode, createEvent, querySelector } = (
    document ? prototypeOf(document) : {}
  ) as Document;
  return {
    global,
    document,
    documentMethods: { createTextNode, createEvent, querySelector },
    TypeError: global.TypeError,
    MessageChannel: global.MessageChannel,
    MessageEvent: global.MessageEvent,
  };
}

/** What signals need. */
export interface AbortRealm {
  global: Global;
  TypeError: TypeErrorConstructor;
  DOMException: typeof DOMException | undefined;
  Error: ErrorConstructor;
  setTimeout: Window['setTimeout'];
}

export const captureAbortRealm = (global: Global): AbortRealm => ({
  global,
  TypeError: global.TypeError,
  DOMException: global.DOMException,
  Error: global.Error,
  setTimeout: global.setTimeout,
});
