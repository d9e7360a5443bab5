// A constructed target is an ordinary object. Stand-ins of the engine's hold its listeners, so that
// the engine still sets `window.event` and reports exceptions, and libraries that patched it before
// us still see each listener.
import { detectListenerSupport } from '../listener-options/detect.js';
import { createListenerMethods, patchListenerMethods } from '../listener-options/methods.js';
import type { Realm } from '../platform/built-ins.js';
import {
  createNativeEvent,
  createNativeTarget,
  createPort,
  eventPrototype,
} from '../platform/native-objects.js';
import { doNothing, succeeds } from '../platform/values.js';
import { getterOf, patch } from '../platform/patch.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import { rememberTarget, type EventSlots } from './dispatched-events.js';
import { forwardTo, methodsOf } from './forwarding.js';
import { hideStandIns, type StandInSlots } from './hide-stand-ins.js';

const isConstructed = (target: unknown): boolean => !!slotsOf<StandInSlots>(target)?.standIn;

/** Throws where such targets do not work. */
export function supportStandInTargets(
  realm: Realm,
  base: EventTarget,
): (blank: object) => EventTarget {
  const native = methodsOf(base);
  const events = eventPrototype(realm);
  const { initEvent, preventDefault } = events;
  const phaseOf = getterOf(events, 'eventPhase')!;

  const make = (target: object): EventTarget => {
    const slots = ensureSlots<StandInSlots>(target);
    slots.listeners ||= { following: undefined };
    // A port, unlike a node, leaves the event stopped for the second pass to see.
    slots.standIn = (capture) =>
      capture
        ? (slots.forCapturing ||= createPort(realm))
        : (slots.forBubbling ||= createNativeTarget(realm));
    return target as EventTarget;
  };

  /** https://dom.spec.whatwg.org/#concept-event-dispatch, for a target that has no parent. */
  patch(base, 'dispatchEvent', function dispatchEvent(this: EventTarget, event: Event): boolean {
    const slots = slotsOf<StandInSlots>(this);
    if (!slots || !slots.standIn) return native.dispatchEvent.call(this, event);
    const pass = (capture: boolean): boolean =>
      native.dispatchEvent.call(slots.standIn!(capture), event);
    // The getter refuses what is no event, and the engine one that is under way.
    if (phaseOf.call(event)) return pass(false);

    rememberTarget(event, this, phaseOf);
    if (slots.forCapturing && !event.cancelBubble) pass(true);
    if (!event.cancelBubble) pass(false);

    // The only way to unset the stop flags. It unsets the canceled flag too.
    const isCanceled = event.defaultPrevented;
    initEvent.call(event, event.type, event.bubbles, event.cancelable);
    if (isCanceled) preventDefault.call(event);
    return !isCanceled;
  });
  hideStandIns(events, phaseOf);
  if (!realm.page) {
    // QtWebKit's `cancelBubble` does not show this. In a window, the second pass's node heeds it.
    const stop = events.stopPropagation;
    patch(events, 'stopPropagation', function stopPropagation(this: Event): void {
      stop.call(this);
      if (slotsOf<EventSlots>(this)?.dispatchedAt) this.cancelBubble = true;
    });
  }

  // The methods of listener-options know such targets. Without it, they serve these targets alone.
  const sample = make({});
  if (!succeeds(() => native.removeEventListener.call(sample, '', doNothing))) {
    const ours = createListenerMethods({
      realm,
      add: native.addEventListener,
      remove: native.removeEventListener,
      support: detectListenerSupport(realm),
      useDefaultPassive: false,
    }) as EventTarget;
    patchListenerMethods(
      base,
      forwardTo((target) => (isConstructed(target) ? ours : native)),
    );
  }

  // ShadyDOM, where it came before us, drops an event whose path lacks the node that it was sent to.
  const event = createNativeEvent(realm);
  initEvent.call(event, 'probe', false, true);
  base.addEventListener.call(sample, 'probe', () => event.preventDefault());
  if (base.dispatchEvent.call(sample, event)) throw event;
  return make;
}
