// Our copy of a target's listener list, which no engine shows. It follows dom/listener-list.ts.
import { adaptSignal } from '../../dom/adapt-signal.js';
import type { Options } from '../../dom/flatten.js';
import { link, unlink, type Link, type List } from '../../platform/linked-list.js';
import { onAbort } from '../on-abort.js';

/** Takes out of the engine what we put there, once the listener has left our list. */
export type Detach = (isAborted?: boolean) => void;

export interface KnownListener extends Link, Options {
  type: string;
  callback: EventListenerOrEventListenerObject | null;
  /** For a window or a document: its root element when the listener was added. */
  root: unknown;
  removed: boolean;
  /** The engine holds a function of ours in place of the callback. */
  isWrapped: boolean;
  detach: Detach | undefined;
  /** Its place among the signal's abort algorithms. */
  abortAlgorithm: Link | undefined;
}

declare module '../../platform/records.js' {
  interface Records {
    knownListeners: List<KnownListener>;
  }
}

export const createListener = (
  type: string,
  callback: KnownListener['callback'],
  { capture, passive, once, signal }: Options,
  root: unknown,
): KnownListener => ({
  previous: undefined,
  next: undefined,
  type,
  callback,
  capture,
  passive,
  once,
  signal,
  root,
  removed: false,
  isWrapped: false,
  detach: undefined,
  abortAlgorithm: undefined,
});

export function findListener(
  list: List<KnownListener> | undefined,
  type: string,
  callback: KnownListener['callback'],
  capture: boolean,
): KnownListener | undefined {
  for (
    let each = (list && list.next) as KnownListener;
    each !== list;
    each = each.next as KnownListener
  )
    if (each.callback === callback && each.type === type && each.capture === capture) return each;
  return undefined;
}

/** Returns the listener of this identity that the list now has: this one, or the one that it repeats. */
export function remember(list: List<KnownListener>, listener: KnownListener): KnownListener {
  const existing = findListener(list, listener.type, listener.callback, listener.capture);
  if (existing) {
    if (existing.root !== listener.root) forget(existing);
    if (isListening(existing)) return existing;
  }
  if (listener.signal) forgetOnAbort(listener, listener.signal);
  return link(list, listener);
}

/** Apart, so that a call without a signal makes no closure. */
function forgetOnAbort(listener: KnownListener, signal: AbortSignal): void {
  listener.abortAlgorithm = onAbort(signal, () => forget(listener, true));
}

export function forget(listener: KnownListener, isAborted?: boolean): void {
  listener.removed = true;
  unlink(listener);
  unlink(listener.abortAlgorithm);
  if (listener.detach) listener.detach(isAborted);
}

/** Adapting its signal catches up with an abort whose event has not reached us. */
export function isListening(listener: KnownListener): boolean {
  if (listener.signal) adaptSignal(listener.signal);
  return !listener.removed;
}
