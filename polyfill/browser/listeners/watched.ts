import { reportMissingHandleEvent } from '../quirks/missing-handle-event.js';
import { asItIs } from './as-it-is.js';
import { addOwnListener, removeOwnListeners, type Handover } from './handover.js';
import { forget, isListening, type Detach } from './known-listeners.js';

/**
 * The engine gets the callback, and just before it a watcher of ours. The watcher tells us when the
 * engine spends a `once` listener, and catches up with an abort that we have not heard of. It also
 * shields the callback from Chromium 80 and older, which spend the `once` listener that follows a
 * `stopImmediatePropagation()`.
 */
export function watched(handover: Handover): Detach {
  const { found, listener, target } = handover;
  addOwnListener(handover, (event) => {
    if (!isListening(listener) || !listener.once) return;
    forget(listener);
    reportMissingHandleEvent(listener, target, event, found.remove);
  });
  const detachCallback = asItIs(handover);
  return (isAborted) => {
    removeOwnListeners(handover);
    if (detachCallback) detachCallback(isAborted);
  };
}
