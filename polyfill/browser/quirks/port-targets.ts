// Where an event's `target` cannot be changed, a constructed target has to be one of the engine's.
// It is a MessagePort rather than a node: old engines clear `event.target` after a dispatch to a
// detached node, and PhantomJS keeps a node's many attributes on the instance, where they would
// hide a subclass's.
//
// Needed by: PhantomJS, and any engine in which ShadyDOM came before us.
// Shown by: `event-target/event-during-dispatch`
import { prototypeOf } from '../../platform/built-ins.js';
import { getterOf, patch } from '../../platform/patch.js';
import { defineRecord } from '../../platform/records.js';
import { isObject } from '../../platform/values.js';
import { throwTypeError } from '../../webidl/conversions.js';
import { createRedispatchError } from '../../webidl/dom-exception.js';
import { setPrototype } from '../../webidl/interfaces.js';
import { createPort, eventPrototype, type BrowserRealm } from '../realm.js';
import type { EngineTargets } from '../targets/forwarding.js';
import { supplyComposedPath } from './composed-path.js';
import { dispatchedAt } from '../targets/stand-ins.js';

const isPort = defineRecord<true>('isPort');

export function supportPortTargets(realm: BrowserRealm, base: EventTarget): EngineTargets['make'] {
  const nativeDispatch = base.dispatchEvent;
  const phaseOf = getterOf(eventPrototype(realm), 'eventPhase');

  patch(base, 'dispatchEvent', function dispatchEvent(this: MessagePort, event: Event): boolean {
    if (!isPort.get(this)) return nativeDispatch.apply(this, arguments as never);
    // PhantomJS refuses this, and an event that is under way, with exceptions of DOM Level 2.
    if (!isObject(event) || !event.initEvent)
      throwTypeError(realm, 'dispatchEvent', 'the argument is not an Event');
    // Otherwise the port's object could be collected, and come back as a bare port.
    dispatchedAt.set(event, this);
    supplyComposedPath(event, phaseOf);
    // To the page, `onmessage` is an ordinary property, which no event calls.
    const { onmessage } = this;
    if (onmessage && event.type === 'message') this.onmessage = null;
    try {
      return nativeDispatch.call(this, event);
    } catch (error) {
      if ((error as Error).name !== 'DISPATCH_REQUEST_ERR') throw error;
      throw createRedispatchError(realm);
    } finally {
      if (onmessage && !this.onmessage) this.onmessage = onmessage;
    }
  });

  return (blank) => {
    const port = setPrototype(createPort(realm), prototypeOf(blank));
    isPort.set(port, true);
    return port;
  };
}
