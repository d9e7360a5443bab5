// https://dom.spec.whatwg.org/#in-passive-listener-flag, for engines without `passive`.
import { defineRecord } from '../../platform/records.js';
import { restoreCanceledFlag } from '../quirks/return-value.js';

/** Of an engine's event. */
const isPassive = defineRecord<boolean>('isPassive');
const wasCanceled = defineRecord<boolean>('wasCanceled');

export function setInPassiveListenerFlag(event: Event): void {
  isPassive.set(event, true);
  wasCanceled.set(event, event.defaultPrevented);
}

export function unsetInPassiveListenerFlag(event: Event): void {
  isPassive.set(event, false);
  restoreCanceledFlag(event, wasCanceled.get(event)!);
}

/** https://dom.spec.whatwg.org/#set-the-canceled-flag. The engine checks `cancelable`. */
export const createPreventDefault = (native: Event['preventDefault']): Event['preventDefault'] =>
  function preventDefault(this: Event): void {
    if (!isPassive.get(this)) native.call(this);
  };
