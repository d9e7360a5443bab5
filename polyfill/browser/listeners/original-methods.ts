import { ownProperty, prototypeOf } from '../../platform/built-ins.js';
import { isNative } from '../../platform/provenance.js';
import { defineRecord } from '../../platform/records.js';

/** Of a method of ours that hands the platform's targets straight to the engine. */
export const leadsToEngine = defineRecord<boolean>('leadsToEngine');

/** Which of `addEventListener`'s options work. Each of the first three implies those before it. */
export interface Support {
  capture: boolean;
  passive: boolean;
  once: boolean;
  signal: boolean;
}

/** The listener methods that one object had when we loaded, and that ours stand on. */
export interface OriginalMethods {
  add: (this: EventTarget, ...args: any[]) => unknown;
  remove: (this: EventTarget, ...args: any[]) => unknown;
  support: Support;
  /** They are an interceptor's: another script's, which sees each call. */
  isIntercepted: boolean;
}

export function originalMethodsOf(owner: EventTarget, support: Support): OriginalMethods {
  const add = owner.addEventListener;
  return {
    add,
    remove: ownProperty(owner, 'removeEventListener')
      ? owner.removeEventListener
      : // An inherited method is looked up each time, as the page's own call would.
        function (this: EventTarget): unknown {
          return (prototypeOf(owner) as EventTarget).removeEventListener.apply(
            this,
            arguments as never,
          );
        },
    support,
    isIntercepted:
      !leadsToEngine.get(add) && !(isNative(add) && isNative(owner.removeEventListener)),
  };
}
