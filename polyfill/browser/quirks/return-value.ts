// Setting an event's `returnValue` cancels it, or undoes a cancel, even in a passive listener.
//
// Needed by: Chromium 68 and older, PhantomJS and QtWebKit.
// Shown by: `passive/return-value`
import { ownProperty } from '../../platform/built-ins.js';
import { bare } from '../../platform/objects.js';
import { patchAttribute } from '../../platform/patch.js';

/** `preventDefault` obeys `passive`, so trying it tells the setter what kind of listener runs. */
export function guardReturnValue(prototype: Event): void {
  const { preventDefault } = prototype;
  const attribute = bare(ownProperty(prototype, 'returnValue') || {});
  const nativeSetter = attribute.configurable && attribute.set;
  if (!nativeSetter) return;
  patchAttribute(prototype, 'returnValue', {
    // QtWebKit would lose the getter.
    get: attribute.get,
    set(value) {
      const wasCanceled = this.defaultPrevented;
      if (this.cancelable && !value !== wasCanceled) {
        nativeSetter.call(this, true);
        preventDefault.call(this);
        if (!this.defaultPrevented) value = !wasCanceled;
      }
      nativeSetter.call(this, value);
    },
  });
}

/** For what we cannot intercept: PhantomJS's `returnValue`, and a `preventDefault` saved earlier. */
export function restoreCanceledFlag(event: Event, wasCanceled: boolean): void {
  if (event.defaultPrevented !== wasCanceled) event.returnValue = !wasCanceled;
}
