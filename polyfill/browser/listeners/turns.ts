// What `innerInvoke` of dom/dispatch.ts does around a callback, where the engine runs the loop.
import { isSafeToRemove } from '../quirks/skipped-listeners.js';
import { setInPassiveListenerFlag, unsetInPassiveListenerFlag } from './canceled-flag.js';
import { removeOwnListeners, type Handover } from './handover.js';
import { forget, isListening } from './known-listeners.js';

/** An interceptor may call a listener with no event. */
const needsFlag = ({ listener, found }: Handover, event: Event | undefined): unknown =>
  listener.passive && !found.support.passive && event;

/** Says whether the callback is to be called. */
export function beforeCallback(handover: Handover, event: Event): boolean {
  const { listener } = handover;
  if (!isListening(listener)) return false;
  handover.running++;
  if (listener.once) forget(listener);
  if (needsFlag(handover, event)) setInPassiveListenerFlag(event);
  return true;
}

export function afterCallback(handover: Handover, event: Event): void {
  if (needsFlag(handover, event)) unsetInPassiveListenerFlag(event);
  handover.running--;
  if (handover.listener.removed) detachWhenIdle(handover);
}

export function detachWhenIdle(handover: Handover): void {
  if (isSafeToRemove(handover.running)) removeOwnListeners(handover);
}
