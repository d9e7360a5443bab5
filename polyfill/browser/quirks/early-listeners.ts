// A listener from before we loaded is in the engine's list and not in ours. Without options, the
// engine took its dictionary, whatever that said, for `capture: true`.
//
// Needed by: engines without `once`.
// Shown by: "a listener from before we loaded"
import { isExtensible } from '../../platform/built-ins.js';
import { findHostListener, type ListenerName } from '../../host/listeners.js';
import type { OriginalMethods } from '../listeners/original-methods.js';

/**
 * The engine cannot tell that our wrapper and the callback are one listener.
 *
 * In Chromium 53 and older, to remove an absent listener takes longer with each one that the target
 * has ever had, unless that is a node. So we add it first, where no interceptor would see that.
 */
export function removeEarlyTwin(
  { add, remove, isIntercepted }: OriginalMethods,
  { target, type, callback }: ListenerName,
  capture: boolean,
): void {
  // Chromium 49 could not remove a frozen one again.
  if (!isIntercepted && callback && isExtensible(callback))
    add.call(target, type, callback, capture);
  remove.call(target, type, callback, capture);
}

/** Removes the listener that a call with a dictionary would have added before we loaded. */
export function removeEarlyCapture(original: OriginalMethods, name: ListenerName): void {
  if (!original.support.capture && !name.capture && !findHostListener(name, true))
    removeEarlyTwin(original, name, true);
}
