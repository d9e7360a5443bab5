// https://dom.spec.whatwg.org/#in-passive-listener-flag
import { ownProperty } from '../platform/objects.js';
import { eventPrototype } from '../platform/native-objects.js';
import type { Realm } from '../platform/realm.js';

const eventsInPassiveListener: Event[] = [];

const mayCancel = (event: Event): boolean => eventsInPassiveListener.indexOf(event) < 0;

export function setInPassiveListenerFlag(event: Event): void {
  eventsInPassiveListener.push(event);
}

export function unsetInPassiveListenerFlag(event: Event, wasCanceled: boolean): void {
  eventsInPassiveListener.pop();
  // We cannot intercept PhantomJS's returnValue, nor a preventDefault saved before we loaded.
  // The engines that need us for `passive` let returnValue undo a cancel.
  if (event.defaultPrevented !== wasCanceled) event.returnValue = !wasCanceled;
}

/** https://dom.spec.whatwg.org/#set-the-canceled-flag */
export function guardCanceledFlag(global: Realm): void {
  const prototype = eventPrototype(global);

  const nativePreventDefault = prototype.preventDefault;
  prototype.preventDefault = function preventDefault(this: Event): void {
    if (mayCancel(this)) nativePreventDefault.call(this);
  };

  const returnValue = ownProperty(prototype, 'returnValue');
  const nativeSetter = returnValue && returnValue.configurable && returnValue.set;
  if (nativeSetter) {
    returnValue.set = function (this: Event, value: unknown): void {
      if (mayCancel(this)) nativeSetter.call(this, value);
    };
    Object.defineProperty(prototype, 'returnValue', returnValue);
  }
}
