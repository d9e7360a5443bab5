import { prototypeOf, type Realm } from './built-ins.js';

/** The one target that workers of every age can make. IE 9 has none. */
export const createPort = (realm: Realm): EventTarget =>
  realm.MessageChannel ? new realm.MessageChannel().port1 : createNativeTarget(realm);

/** A target of the engine's own that nothing else dispatches to. */
export const createNativeTarget = (realm: Realm): EventTarget =>
  realm.page
    ? realm.pageMethods.createTextNode.call(realm.page, '')
    : new realm.MessageChannel!().port1;

/** An uninitialised event. Old WebKit's workers can construct only a MessageEvent. */
export const createNativeEvent = (realm: Realm, interfaceName = 'Event'): Event =>
  realm.page
    ? realm.pageMethods.createEvent.call(realm.page, interfaceName)
    : new realm.MessageEvent('');

/** Not `Event.prototype`: a page may have an `Event` of its own, and old WebKit's workers have none. */
export function eventPrototype(realm: Realm): Event {
  const prototype = prototypeOf(createNativeEvent(realm));
  return (realm.page ? prototype : prototypeOf(prototype)) as Event;
}
