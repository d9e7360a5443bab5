// A listener from before we loaded is in the engine's list and not in ours. Without options, the
// engine took its dictionary, whatever that said, for `capture: true`.
//
// Needed by: engines without `once`.
// Shown by: "a listener from before we loaded"
import type { List } from '../../platform/linked-list.js';
import { findListener, type KnownListener } from '../listeners/known-listeners.js';

type Remove = (this: EventTarget, type: string, callback: unknown, capture: boolean) => unknown;

/** Removes the listener that a call with this dictionary would have added before we loaded. */
export function removeEarlyCapture(
  remove: Remove,
  target: EventTarget,
  list: List<KnownListener> | undefined,
  type: string,
  callback: KnownListener['callback'],
  capture: boolean,
): void {
  if (!capture && !findListener(list, type, callback, true))
    remove.call(target, type, callback, true);
}

/** The engine cannot tell that our wrapper and the callback are one listener. */
export function removeEarlyTwin(
  remove: Remove,
  target: EventTarget,
  listener: KnownListener,
): void {
  remove.call(target, listener.type, listener.callback, listener.capture);
}
