// How a page's call of a listener method goes on to the engine's.
import { pendingDependent } from '../../dom/abort-algorithms.js';
import type { Handover } from '../../host/listener-methods.js';
import {
  addHostListener,
  findHostListener,
  type HandOver,
  type HostListener,
} from '../../host/listeners.js';
import { isAncestorOf } from '../../platform/built-ins.js';
import { OwnWeakRef } from '../../platform/collection.js';
import type { Realm } from '../../platform/realm.js';
import { doNothing, isObject } from '../../platform/values.js';
import { dropErasedTwin } from '../quirks/document-open.js';
import { removeEarlyCapture, removeEarlyTwin } from '../quirks/early-listeners.js';
import { hasComeBack } from '../quirks/interceptors.js';
import { standInsRecord } from '../targets/stand-ins.js';
import type { DefaultPassiveValue } from './default-passive.js';
import { watchForDroppedNode } from './dropped-nodes.js';
import { addCallback, keepsOptions } from './engine-calls.js';
import { addInFittingForm } from './forms.js';
import type { OriginalMethods } from './original-methods.js';

/** `owner` is the object that has the original methods. `defaultPassiveValue` is given where we supply that. */
export function createHandover(
  realm: Realm,
  owner: EventTarget,
  original: OriginalMethods,
  defaultPassiveValue?: DefaultPassiveValue,
): Handover {
  const { isIntercepted, support } = original;
  const addUnchanged: HandOver = (listener, args) => addCallback(original, listener, args);
  const addNew: HandOver = (listener, args) => {
    if (isObject(args[2]) && !isIntercepted && !standInsRecord.get(listener.target))
      removeEarlyCapture(original, listener);
    const result = addInFittingForm(original, listener, args);
    if (listener.signal && !OwnWeakRef) watchForDroppedNode(realm, listener);
    return result;
  };

  return {
    checkReceiver(target, options) {
      if (
        isObject(options) &&
        target !== owner &&
        !isAncestorOf.call(owner, target) &&
        !standInsRecord.get(target)
      )
        original.remove.call(target, '', doNothing, false);
    },

    add(listener, args) {
      const { target, type } = listener;
      if (hasComeBack(target, type)) return original.add.apply(target, args);
      dropErasedTwin(realm.global, listener);
      // Step 4 of adding a listener. False stays unset, so that the engine's own default holds.
      if (listener.passive === undefined && defaultPassiveValue?.(type, target))
        listener.passive = true;
      // Departure (spec-notes/limits.md#listeners-that-we-cannot-see): an interceptor would see a watcher,
      // and without one we cannot tell when a listener is spent. So we keep no record of it.
      if (isIntercepted && support.once && isOnlyOnce(listener))
        return addUnchanged(listener, args);
      return addHostListener(listener, args, addNew, addUnchanged);
    },

    remove(name, args, removed) {
      const { target, type, callback, capture } = name;
      // The listeners of a constructed target are all wrappers, which have just gone.
      if (standInsRecord.get(target)) return undefined;
      if (!removed && isObject(args[2])) removeEarlyCapture(original, name);
      if (isIntercepted) {
        if (!keepsOptions(original, args[2])) args[2] = capture;
        return original.remove.apply(target, args);
      }
      if (removed && removed.isWrapped) return removeEarlyTwin(original, name, capture);
      return original.remove.call(target, type, callback, capture);
    },
  };
}

/** Whether it is a `once` listener that is new to us, and needs nothing else of ours. */
const isOnlyOnce = (listener: HostListener): boolean =>
  listener.once &&
  !listener.signal &&
  !standInsRecord.get(listener.target) &&
  !pendingDependent(listener.target) &&
  !findHostListener(listener, listener.capture);
