// https://dom.spec.whatwg.org/#in-passive-listener-flag, for engines without `passive`.
import { ensureRecords, recordsOf } from '../../platform/records.js';
import { restoreCanceledFlag } from '../quirks/return-value.js';

declare module '../../platform/records.js' {
  interface Records {
    /** Of an engine's event. */
    isPassive: boolean;
    wasCanceled: boolean;
  }
}

export function setInPassiveListenerFlag(event: Event): void {
  const records = ensureRecords(event);
  records.isPassive = true;
  records.wasCanceled = event.defaultPrevented;
}

export function unsetInPassiveListenerFlag(event: Event): void {
  const records = ensureRecords(event);
  records.isPassive = false;
  restoreCanceledFlag(event, records.wasCanceled!);
}

/** https://dom.spec.whatwg.org/#set-the-canceled-flag. The engine checks `cancelable`. */
export const createPreventDefault = (native: Event['preventDefault']): Event['preventDefault'] =>
  function preventDefault(this: Event): void {
    if (!recordsOf(this).isPassive) native.call(this);
  };
