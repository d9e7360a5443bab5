// Monitors and app shells put their own listener methods on an interface or on one object. Such an
// interceptor may call a method that it saved before we loaded, so it needs ours on top of it. It
// may also call the prototype's, which leads back to us.
//
// Needed by: Cordova and similar app shells, error monitors, and default-passive-events.
// Shown by: "gains the options"
import { OwnObject, prototypeOf } from '../../platform/built-ins.js';
import { forEach } from '../../platform/lists.js';
import { succeeds } from '../../platform/values.js';
import type { HostListener } from '../../host/listeners.js';
import type { BrowserRealm } from '../realm.js';
import { addMethodOwners } from './method-families.js';

/** With their parents, the interfaces that libraries intercept. To read all would slow loading. */
const INTERFACES = ['HTMLElement', 'XMLHttpRequest', 'WebSocket'] as const;

export function addInterceptedOwners(
  owners: EventTarget[],
  { global, document }: BrowserRealm,
): void {
  addMethodOwners(owners, document);
  addMethodOwners(owners, global);
  forEach(INTERFACES, (name) =>
    succeeds(() => {
      // A page may have put a mock in the interface's place.
      const { prototype } = global[name];
      if (prototypeOf(prototypeOf(prototype))) addMethodOwners(owners, prototype);
    }),
  );
}

const lookupGetter = (OwnObject.prototype as { __lookupGetter__?(name: string): unknown })
  .__lookupGetter__;

/** An interceptor can have the page's own dictionary, unless a getter would then run twice. */
export const takesDictionary = (options: object): boolean =>
  !!lookupGetter &&
  !lookupGetter.call(options, 'capture') &&
  !lookupGetter.call(options, 'once') &&
  !lookupGetter.call(options, 'passive');

let handed: HostListener | undefined;

/** The interceptor's method, for one call that gives it this listener. */
export const handingOver = (listener: HostListener, add: Function) =>
  function (this: EventTarget): unknown {
    const outer = handed;
    handed = listener;
    try {
      return add.apply(this, arguments);
    } finally {
      handed = outer;
    }
  };

/** Whether this call is our own, which has come back through an interceptor. It must not be served twice. */
export const hasComeBack = (target: EventTarget, type: unknown): boolean =>
  !!handed && handed.target === target && handed.type === type;
