// Where an event's `target` cannot be changed, a constructed target has to be one of the engine's.
import { prototypeOf, type Realm } from '../platform/built-ins.js';
import { adopt } from '../platform/interfaces.js';
import { createPort, eventPrototype } from '../platform/native-objects.js';
import { isObject } from '../platform/values.js';
import { getterOf, patch } from '../platform/patch.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import { rememberTarget } from './dispatched-events.js';

/**
 * A port rather than a node: old engines clear `event.target` after dispatch to a detached node,
 * and PhantomJS keeps a node's many attributes on the instance, where they would hide a subclass's.
 */
export function supportPortTargets(
  realm: Realm,
  base: EventTarget,
): (blank: object) => EventTarget {
  const nativeDispatch = base.dispatchEvent;
  const phaseOf = getterOf(eventPrototype(realm), 'eventPhase');

  patch(base, 'dispatchEvent', function dispatchEvent(this: MessagePort, event: Event): boolean {
    if (!slotsOf<{ isPort: true }>(this)?.isPort)
      return nativeDispatch.apply(this, arguments as never);
    // Otherwise the port's wrapper could be collected, and come back as a bare port.
    if (isObject(event)) rememberTarget(event, this, phaseOf);
    // To the page, `onmessage` is an ordinary property, which no event calls.
    const { onmessage } = this;
    if (onmessage && event.type === 'message') this.onmessage = null;
    try {
      return nativeDispatch.call(this, event);
    } finally {
      if (onmessage && !this.onmessage) this.onmessage = onmessage;
    }
  });

  return (blank) => {
    const port = adopt(createPort(realm), prototypeOf(blank));
    ensureSlots<{ isPort: true }>(port).isPort = true;
    return port;
  };
}
