// What we take from a window or a worker, and the objects of the engine's that we make with it.
import { prototypeOf } from '../platform/built-ins.js';
import { captureRealm, type Global, type Realm } from '../platform/realm.js';

export interface BrowserRealm extends Realm {
  /** Absent in a worker. */
  document: Document | undefined;
  /** A page's named images and forms can hide the document's methods, but not its prototype's. */
  documentMethods: Pick<Document, 'createTextNode' | 'createEvent' | 'querySelector'>;
  MessageChannel: typeof MessageChannel;
  MessageEvent: typeof MessageEvent;
}

export function captureBrowserRealm(global: Global): BrowserRealm {
  const realm = captureRealm(global) as BrowserRealm;
  const document = (realm.document = global.document as Document | undefined);
  const { createTextNode, createEvent, querySelector } = (
    document ? prototypeOf(document) : {}
  ) as Document;
  realm.documentMethods = { createTextNode, createEvent, querySelector };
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
  realm.document
    ? realm.documentMethods.createTextNode.call(documentOf(realm), '')
    : createPort(realm);

/** An uninitialised event. Old WebKit's workers can construct only a MessageEvent. */
export const createNativeEvent = (realm: BrowserRealm, interfaceName = 'Event'): Event =>
  realm.document
    ? realm.documentMethods.createEvent.call(documentOf(realm), interfaceName)
    : new realm.MessageEvent('');

/** Not `Event.prototype`: a page may have an `Event` of its own, and old WebKit's workers have none. */
export function eventPrototype(realm: BrowserRealm): Event {
  const prototype = prototypeOf(createNativeEvent(realm));
  return (realm.document ? prototype : prototypeOf(prototype)) as Event;
}

/** A cancelable event, for trying a feature. */
export function createProbeEvent(realm: BrowserRealm, type = 'probe'): Event {
  const event = createNativeEvent(realm);
  event.initEvent(type, false, true);
  return event;
}
