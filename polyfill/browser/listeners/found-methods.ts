import { ownProperty, prototypeOf } from '../../platform/built-ins.js';
import { isNative } from '../../platform/provenance.js';
import { recordsOf } from '../../platform/records.js';

declare module '../../platform/records.js' {
  interface Records {
    /** Of a method of ours that hands the platform's targets straight to the engine. */
    leadsToEngine: boolean;
  }
}

/** Which of `addEventListener`'s options work. Each of the first three implies those before it. */
export interface Support {
  capture: boolean;
  passive: boolean;
  once: boolean;
  signal: boolean;
}

/** The listener methods that we found on one object, and that ours stand on. */
export interface FoundMethods {
  add: (this: EventTarget, ...args: any[]) => unknown;
  remove: (this: EventTarget, ...args: any[]) => unknown;
  support: Support;
  /** They are an interceptor's: another script's, which sees each call. */
  isIntercepted: boolean;
}

export function findMethods(owner: EventTarget, support: Support): FoundMethods {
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
      !recordsOf(add).leadsToEngine && !(isNative(add) && isNative(owner.removeEventListener)),
  };
}
