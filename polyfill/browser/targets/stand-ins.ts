// A constructed target is an ordinary object. Two stand-ins of the engine's hold its listeners, so
// that the engine still sets `window.event` and reports exceptions, and libraries that patched it
// before us still see each listener.
import { getterOf } from '../../platform/patch.js';
import { defineRecord, emptyObject } from '../../platform/records.js';
import { supplyComposedPath } from '../quirks/composed-path.js';
import { createNativeTarget, createPort, type BrowserRealm } from '../realm.js';

interface StandIns {
  /** Each is made when it is first needed. */
  get(capture: boolean): EventTarget;
  forCapturing?: EventTarget;
  forBubbling?: EventTarget;
}

export const standInsRecord = defineRecord<StandIns>('standIns');
/** Of an engine's event: the constructed target that it was last dispatched at. */
export const dispatchedAt = defineRecord<EventTarget>('dispatchedAt');

export function giveStandIns(realm: BrowserRealm, target: object): EventTarget {
  const standIns = standInsRecord.set(target, emptyObject());
  // A port, unlike a node, leaves the event stopped for the second pass to see.
  standIns.get = (capture) =>
    capture
      ? (standIns.forCapturing ||= createPort(realm))
      : (standIns.forBubbling ||= createNativeTarget(realm));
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
    const standIns = standInsRecord.get(this);
    if (!standIns) return nativeDispatch.apply(this, arguments as never);
    // The getter refuses what is no event, and the engine an event that is being dispatched.
    if (phaseOf.call(event)) return nativeDispatch.call(standIns.get(false), event);

    dispatchedAt.set(event, this);
    supplyComposedPath(event, phaseOf);
    const { forCapturing } = standIns;
    // In IE, `defaultPrevented` is false again once a dispatch is over.
    let isCanceled = event.defaultPrevented;
    if (forCapturing && !event.cancelBubble) isCanceled = !nativeDispatch.call(forCapturing, event);
    if (!event.cancelBubble)
      isCanceled = !nativeDispatch.call(standIns.get(false), event) || isCanceled;
    // Only `initEvent` can unset the stop flags, and it unsets the canceled flag too.
    initEvent.call(event, event.type, event.bubbles, event.cancelable);
    if (isCanceled) preventDefault.call(event);
    return !isCanceled;
  };
}
