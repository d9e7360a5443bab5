// Old WebKit's event constructors ignore a subclass, and its workers have none.
import { PHASES } from '../dom/phases.js';
import { apply, createObject, prototypeOf } from '../platform/built-ins.js';
import { forEach } from '../platform/lists.js';
import { bare, defineHidden } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';
import { check, succeeds } from '../platform/values.js';
import { requireArguments, toDictionary, toDOMString } from '../webidl/conversions.js';
import { inheritFromParent, setPrototype } from '../webidl/interfaces.js';
import { canConstruct, replaceConstructor, requestedPrototype } from './interfaces.js';
import { createNativeEvent, eventPrototype, type BrowserRealm } from './realm.js';

type EventInit = CustomEventInit<unknown> & MediaQueryListEventInit;

/** Makes one of the engine's events. */
export type CreateEvent = (type: string, init: EventInit) => Event;

export const NO_INIT: EventInit = /* @__PURE__ */ bare({});

/** Returns the engine's event, as an instance of the interface or of a subclass. */
export function constructNativeEvent(
  realm: Realm,
  name: string,
  prototype: object,
  createEvent: CreateEvent,
  self: unknown,
  args: IArguments,
): Event {
  const requested = requestedPrototype(realm, name, self, prototype);
  requireArguments(realm, name, args.length, 1);
  return setPrototype(
    createEvent(toDOMString(args[0]), toDictionary(realm, name, args[1]) || NO_INIT),
    requested,
  );
}

/** Does without the engine's constructors. */
export function eventCreator(realm: BrowserRealm, name: 'Event' | 'CustomEvent'): CreateEvent {
  const { initEvent } = eventPrototype(realm);
  const isCustom = name === 'CustomEvent';
  return (type, init) => {
    const event: Event & Partial<CustomEvent<unknown>> = createNativeEvent(realm, name);
    const bubbles = !!init.bubbles;
    const cancelable = !!init.cancelable;
    const detail = isCustom ? (init.detail ?? null) : null;
    // A worker's MessageEvent has no such method, and PhantomJS 1's `detail` cannot be redefined.
    (event.initCustomEvent || initEvent).call(event, type, bubbles, cancelable, detail);
    if (isCustom && !event.initCustomEvent) defineHidden(event, 'detail', detail);
    return event;
  };
}

export function supplyEventConstructor(realm: BrowserRealm, name: 'Event' | 'CustomEvent'): void {
  const Native = realm.global[name] as typeof CustomEvent | undefined;
  const isConstructible = canConstruct(realm.global, name);
  if (isConstructible && canSubclass(Native!)) return;

  const isCustom = name === 'CustomEvent';
  const events = eventPrototype(realm);
  const prototype: object = Native ? Native.prototype : isCustom ? createObject(events) : events;
  const isPagesOwn =
    Native && realm.document && prototype !== prototypeOf(createNativeEvent(realm, name));
  if (isPagesOwn) return;

  const create: CreateEvent = isConstructible
    ? (type, init) => new Native!(type, init)
    : eventCreator(realm, name);
  const constructor = isCustom
    ? function CustomEvent(this: unknown, _type: string): Event {
        return constructNativeEvent(realm, name, prototype, create, this, arguments);
      }
    : function Event(this: unknown, _type: string): Event {
        return constructNativeEvent(realm, name, prototype, create, this, arguments);
      };
  replaceConstructor(realm, name, constructor, prototype);
  inheritFromParent(constructor);
  forEach(
    PHASES,
    (phase, value) => phase in constructor || defineHidden(constructor, phase, value),
  );
  // An engine's own constructor is replaced only for the sake of subclasses.
  check(isConstructible ? canSubclass(realm.global[name]) : canConstruct(realm.global, name));
}

function canSubclass(Native: Function): boolean {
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
