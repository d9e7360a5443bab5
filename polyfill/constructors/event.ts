// https://dom.spec.whatwg.org/#concept-event-constructor
import { apply, createObject, prototypeOf, type Realm } from '../platform/built-ins.js';
import {
  adopt,
  canConstruct,
  defineInterface,
  inheritFromParent,
  requestedPrototype,
} from '../platform/interfaces.js';
import { createNativeEvent, eventPrototype } from '../platform/native-objects.js';
import { forEach } from '../platform/lists.js';
import { defineHidden } from '../platform/objects.js';
import { isObject, succeeds } from '../platform/values.js';
import { requireArguments, throwTypeError, toDOMString } from '../platform/webidl.js';

const PHASES = ['NONE', 'CAPTURING_PHASE', 'AT_TARGET', 'BUBBLING_PHASE'];

/** IE's event constructors throw, old WebKit's ignore a subclass, and its workers have none. */
export function supplyEventConstructor(realm: Realm, name: 'Event' | 'CustomEvent'): void {
  const global = realm.globalObject;
  const Native = global[name] as typeof CustomEvent | undefined;
  const isCustom = name === 'CustomEvent';
  const events = eventPrototype(realm);
  const { initEvent } = events;
  const prototype: object = Native ? Native.prototype : isCustom ? createObject(events) : events;

  const isConstructible = canConstruct(global, name);
  const isPagesOwn =
    Native && realm.page && prototype !== prototypeOf(createNativeEvent(realm, name));
  if (isPagesOwn || (isConstructible && canSubclass(Native!))) return;

  function constructEvent(self: unknown, args: IArguments): Event {
    const requested = requestedPrototype(realm, name, self, prototype);
    requireArguments(realm, name, args.length, 1);
    const type = toDOMString(args[0]);
    const init = (args[1] == null ? {} : args[1]) as CustomEventInit<unknown>;
    if (!isObject(init)) throwTypeError(realm, name, 'init is not an object');
    if (isConstructible) return adopt(new Native!(type, init), requested);

    const event: Event & Partial<CustomEvent<unknown>> = createNativeEvent(realm, name);
    const bubbles = !!init.bubbles;
    const cancelable = !!init.cancelable;
    const detail = isCustom ? (init.detail ?? null) : null;
    // A worker's MessageEvent has no such method, and PhantomJS 1's `detail` cannot be redefined.
    (event.initCustomEvent || initEvent).call(event, type, bubbles, cancelable, detail);
    if (isCustom && !event.initCustomEvent) defineHidden(event, 'detail', detail);
    return adopt(event, requested);
  }

  const constructor = isCustom
    ? function CustomEvent(this: unknown, _type: string): Event {
        return constructEvent(this, arguments);
      }
    : function Event(this: unknown, _type: string): Event {
        return constructEvent(this, arguments);
      };
  defineInterface(realm, name, constructor, prototype);
  inheritFromParent(constructor);
  forEach([0, 1, 2, 3], (phase) => {
    if (!(PHASES[phase]! in constructor)) defineHidden(constructor, PHASES[phase]!, phase);
  });
}

function canSubclass(Native: typeof CustomEvent): boolean {
  function Subclass(): void {}
  Subclass.prototype = createObject(Native.prototype);
  return succeeds(() => {
    // Where there is no Reflect.construct, a lowered class calls its parent on its own instance.
    const event: unknown =
      typeof Reflect === 'object' && Reflect.construct
        ? Reflect.construct(Native, [''], Subclass)
        : apply.call(Native, createObject(Subclass.prototype as object), ['']);
    if (!(event instanceof Subclass)) throw event;
  });
}
