import { prototypeOf } from './objects.js';
import type { Realm } from './realm.js';

/** The one target that workers of every age can make. */
export const createPort = (global: Realm): EventTarget => new global.MessageChannel().port1;

/** A target of the engine's own that nothing else dispatches to. */
export const createNativeTarget = (global: Realm): EventTarget =>
  global.document ? global.document.createTextNode('') : createPort(global);

/** An uninitialised event. Old WebKit's workers can construct only a MessageEvent. */
export const createNativeEvent = (global: Realm, interfaceName: string): Event =>
  global.document ? global.document.createEvent(interfaceName) : new global.MessageEvent('');

/** Old WebKit's workers have no Event global either. */
export const eventPrototype = (global: Realm): Event =>
  global.Event
    ? global.Event.prototype
    : (prototypeOf(prototypeOf(createNativeEvent(global, ''))) as Event);
