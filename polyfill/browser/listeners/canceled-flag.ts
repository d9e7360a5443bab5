// https://dom.spec.whatwg.org/#in-passive-listener-flag, for engines without `passive`.
import { ensureSlots, slotsOf } from '../../platform/slots.js';
import { restoreCanceledFlag } from '../quirks/return-value.js';

export function setInPassiveListenerFlag(event: Event): void {
  const slots = ensureSlots(event);
  slots.inPassiveListenerFlag = true;
  slots.wasCanceled = event.defaultPrevented;
}

export function unsetInPassiveListenerFlag(event: Event): void {
  const slots = ensureSlots(event);
  slots.inPassiveListenerFlag = false;
  restoreCanceledFlag(event, slots.wasCanceled);
}

/** https://dom.spec.whatwg.org/#set-the-canceled-flag. The engine checks `cancelable`. */
export const createPreventDefault = (native: Event['preventDefault']): Event['preventDefault'] =>
  function preventDefault(this: Event): void {
    if (!slotsOf(this).inPassiveListenerFlag) native.call(this);
  };
