// A constructed target is an ordinary object. Two stand-ins of the engine's hold its listeners, so
// that the engine still sets `window.event` and reports exceptions, and libraries that patched it
// before us still see each listener.
import { getterOf } from '../../platform/patch.js';
import { ensureSlots, slotsOf } from '../../platform/slots.js';
import { supplyComposedPath } from '../quirks/composed-path.js';
import { createNativeTarget, createPort, type BrowserRealm } from '../realm.js';

export function giveStandIns(realm: BrowserRealm, target: object): EventTarget {
  const slots = ensureSlots(target);
  // A port, unlike a node, leaves the event stopped for the second pass to see.
  slots.standIn = (capture) =>
    capture
      ? (slots.forCapturing ||= createPort(realm))
      : (slots.forBubbling ||= createNativeTarget(realm));
  return target as EventTarget;
}

/** The engine dispatches to each stand-in in turn, which puts the capture listeners first. */
export function createDispatchEvent(
  events: Event,
  nativeDispatch: EventTarget['dispatchEvent'],
): EventTarget['dispatchEvent'] {
  const { initEvent, preventDefault } = events;
  const phaseOf = getterOf(events, 'eventPhase')!;

  return function dispatchEvent(this: EventTarget, event: Event): boolean {
    const { standIn, forCapturing } = slotsOf(this);
    if (!standIn) return nativeDispatch.apply(this, arguments as never);
    // The getter refuses what is no event, and the engine an event that is being dispatched.
    if (phaseOf.call(event)) return nativeDispatch.call(standIn(false), event);

    ensureSlots(event).dispatchedAt = this;
    supplyComposedPath(event, phaseOf);
    if (forCapturing && !event.cancelBubble) nativeDispatch.call(forCapturing, event);
    if (!event.cancelBubble) nativeDispatch.call(standIn(false), event);
    // Only `initEvent` can unset the stop flags, and it unsets the canceled flag too.
    const isCanceled = event.defaultPrevented;
    initEvent.call(event, event.type, event.bubbles, event.cancelable);
    if (isCanceled) preventDefault.call(event);
    return !isCanceled;
  };
}
