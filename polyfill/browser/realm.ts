// What we take from a window or a worker, and the objects of the engine's that we make with it.
import { prototypeOf } from '../platform/built-ins.js';
import { captureRealm, type Global, type Realm } from '../platform/realm.js';

/** A page's named images and forms can hide the document's methods, but not its prototype's. */
type DocumentMethods = Pick<Document, 'createTextNode' | 'createEvent' | 'querySelector'>;

export interface BrowserRealm extends Realm, DocumentMethods {
  /** Absent in a worker. */
  document: Document | undefined;
  MessageChannel: typeof MessageChannel;
  MessageEvent: typeof MessageEvent;
}

export function captureBrowserRealm(global: Global): BrowserRealm {
  const realm = captureRealm(global) as BrowserRealm;
  const document = (realm.document = global.document as Document | undefined);
  const methods = (document ? prototypeOf(document) : {}) as Document;
  realm.createTextNode = methods.createTextNode;
  realm.createEvent = methods.createEvent;
  realm.querySelector = methods.querySelector;
  realm.MessageChannel = global.MessageChannel;
  realm.MessageEvent = global.MessageEvent;
  return realm;
}

/** A frame's first page can replace its empty document, and keep the window that we installed in. */
const documentOf = (realm: BrowserRealm): Document => realm.global.document || realm.document;

/** The one target that workers of every age can make. */
export const createPort = (realm: BrowserRealm): EventTarget => new realm.MessageChannel().port1;

/** A target of the engine's own that nothing else dispatches to. */
export const createNativeTarget = (realm: BrowserRealm): EventTarget =>
  realm.document ? realm.createTextNode.call(documentOf(realm), '') : createPort(realm);

/** An uninitialised event. Old WebKit's workers can construct only a MessageEvent. */
export const createNativeEvent = (realm: BrowserRealm, interfaceName: string): Event =>
  realm.document
    ? realm.createEvent.call(documentOf(realm), interfaceName)
    : new realm.MessageEvent('');

/** Not `Event.prototype`: a page may have an `Event` of its own, and old WebKit's workers have none. */
export function eventPrototype(realm: BrowserRealm): Event {
  const prototype = prototypeOf(createNativeEvent(realm, 'Event'));
  return (realm.document ? prototype : prototypeOf(prototype)) as Event;
}

/** A cancelable event, for trying a feature. */
export function createProbeEvent(realm: BrowserRealm, type: string): Event {
  const event = createNativeEvent(realm, 'Event');
  event.initEvent(type, false, true);
  return event;
}
