// https://dom.spec.whatwg.org/#in-passive-listener-flag
import { ownProperty, type Realm } from '../platform/built-ins.js';
import { eventPrototype } from '../platform/native-objects.js';
import { append, includes, removeItem } from '../platform/lists.js';
import { bare } from '../platform/objects.js';
import { patch, patchAttribute } from '../platform/patch.js';

const eventsInPassiveListener: Event[] = [];

export function setInPassiveListenerFlag(event: Event): void {
  append(eventsInPassiveListener, event);
}

export function unsetInPassiveListenerFlag(event: Event, wasCanceled: boolean): void {
  removeItem(eventsInPassiveListener, event);
  // We cannot intercept PhantomJS's returnValue, nor a preventDefault saved before we loaded.
  // The engines that need us for `passive` let returnValue undo a cancel.
  if (event.defaultPrevented !== wasCanceled) event.returnValue = !wasCanceled;
}

/** https://dom.spec.whatwg.org/#set-the-canceled-flag */
export function guardCanceledFlag(realm: Realm): void {
  const prototype = eventPrototype(realm);

  const nativePreventDefault = prototype.preventDefault;
  patch(prototype, 'preventDefault', function preventDefault(this: Event): void {
    if (!includes(eventsInPassiveListener, this)) nativePreventDefault.call(this);
  });

  const returnValue = bare(ownProperty(prototype, 'returnValue'));
  const nativeSetter = returnValue && returnValue.configurable && returnValue.set;
  if (nativeSetter) {
    patchAttribute(prototype, 'returnValue', {
      // QtWebKit would lose the getter.
      get: returnValue.get,
      set(value) {
        if (!includes(eventsInPassiveListener, this)) nativeSetter.call(this, value);
      },
    });
  }
}
