// What the interfaces that we supply from nothing have in common.
import { apply, createObject, defineProperty, type AbortRealm } from '../platform/built-ins.js';
import { defineInterface, inheritFromParent, type Constructor } from '../platform/interfaces.js';
import { isObject } from '../platform/values.js';
import { bare } from '../platform/objects.js';
import { patchAttribute } from '../platform/patch.js';
import { slotsOf } from '../platform/slots.js';
import { throwTypeError } from '../platform/webidl.js';
import type { Targets } from './targets.js';

export interface OwnInterface<Slots> {
  prototype: object;
  /** Every member calls this first. */
  receiver(this: void, self: unknown, member: string): Slots;
}

/** Each instance has the interface's name in its `brand` slot. */
export function supplyInterface<Slots>(
  realm: AbortRealm,
  name: string,
  constructor: Constructor,
  parent: object,
): OwnInterface<Slots> {
  const prototype = createObject<object>(parent);
  defineInterface(realm, name, constructor, prototype);
  inheritFromParent(constructor);
  const tag = realm.Symbol && realm.Symbol.toStringTag;
  if (tag) defineProperty(prototype, tag, bare({ value: name, configurable: true }));
  return {
    prototype,
    receiver(self, member) {
      const slots = slotsOf<{ brand: string }>(self);
      return slots && slots.brand === name
        ? (slots as Slots)
        : throwTypeError(realm, member, 'this is no ' + name);
    },
  };
}

export const refuseConstruction = (realm: AbortRealm, name: string): never =>
  throwTypeError(realm, name, 'it has no constructor');

export interface HandlerSlots {
  brand: string;
  handler: object | null;
}

/** https://html.spec.whatwg.org/#event-handler-attributes */
export function defineEventHandler(
  { prototype, receiver }: OwnInterface<HandlerSlots>,
  methods: Pick<Targets['methods'], 'addEventListener' | 'removeEventListener'>,
  type: string,
): void {
  const name = 'on' + type;
  function callHandler(this: EventTarget, event: Event): void {
    const { handler } = receiver(this, name);
    if (typeof handler === 'function') apply.call(handler, this, [event]);
  }
  patchAttribute(prototype, name, {
    get() {
      return receiver(this, name).handler || null;
    },
    set(value) {
      receiver(this, name).handler = isObject(value) ? value : null;
      // Adding again changes nothing, so a replaced handler keeps its place among the listeners.
      (isObject(value) ? methods.addEventListener : methods.removeEventListener).call(
        this,
        type,
        callHandler,
        false,
      );
    },
  });
}
