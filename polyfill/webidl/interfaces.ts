// How Web IDL lays out an interface: https://webidl.spec.whatwg.org/#js-interfaces
import {
  createObject,
  defineProperty,
  isAncestorOf,
  OwnTypeError,
  prototypeOf,
  setPrototypeOf,
} from '../platform/built-ins.js';
import { bare, copyMembers, defineHidden } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';
import { hasRecords } from '../platform/records.js';
import { succeeds } from '../platform/values.js';
import { throwTypeError } from './conversions.js';

export type Constructor = (this: never, ...args: never[]) => unknown;

/** Makes a function the interface object of a new prototype, and returns that prototype. */
export function createInterface<Instance extends object>(
  realm: Realm,
  name: string,
  constructor: Constructor,
  parent: object,
  members: object & ThisType<Instance>,
): Instance {
  const prototype = createObject<Instance>(parent);
  copyMembers(members, prototype);
  constructor.prototype = prototype;
  // Rhino would lose the value if it were not repeated.
  succeeds(() =>
    defineProperty(constructor, 'prototype', bare({ value: prototype, writable: false })),
  );
  defineHidden(prototype, 'constructor', constructor);
  // An application's minifier renames functions, and libraries know a signal by this name.
  defineFixed(constructor, 'name', name);
  defineClassString(realm, prototype, name);
  inheritFromParent(constructor);
  return prototype;
}

/** Old WebKit refuses it for a function's name. */
export const defineFixed = (object: object, key: PropertyKey, value: unknown): boolean =>
  succeeds(() => defineProperty(object, key, bare({ value, configurable: true })));

/** https://webidl.spec.whatwg.org/#dfn-class-string */
export function defineClassString(realm: Realm, object: object, name: string): void {
  succeeds(() => {
    const tag = realm.global.Symbol.toStringTag;
    if (tag) defineFixed(object, tag, name);
  });
}

/** Gives the interface object its parent's, if that is a real function and the engine allows it. */
export function inheritFromParent(constructor: Constructor): void {
  const parent = prototypeOf(constructor.prototype as object);
  if (prototypeOf(parent) && 'call' in parent.constructor)
    succeeds(() => setPrototype(constructor, parent.constructor));
}

/** Throws where no script can do that, as in IE 10. */
export function setPrototype<Instance extends object>(
  object: Instance,
  prototype: object,
): Instance {
  if (prototypeOf(object) === prototype) return object;
  if (setPrototypeOf) setPrototypeOf(object, prototype);
  else if ('__proto__' in object) object.__proto__ = prototype;
  if (prototypeOf(object) !== prototype) throw new OwnTypeError('a prototype cannot be changed');
  return object;
}

/**
 * Refuses a constructor's call that comes neither from `new` nor from a subclass.
 * Departure (spec-notes/limits.md#the-ponyfill): ES5 cannot see `new`, so we go by the receiver.
 */
export function requireNew(realm: Realm, name: string, self: unknown, prototype: object): void {
  if (!isAncestorOf.call(prototype, self as object) || hasRecords(self))
    throwTypeError(realm, name, "it needs 'new'");
}

export const refuseConstruction = (realm: Realm, name: string): never =>
  throwTypeError(realm, name, 'it has no constructor');

/** Every member begins by looking for its interface's record on its receiver. This is for when there is none. */
export const refuseReceiver = (realm: Realm, member: string, name: string): never =>
  throwTypeError(realm, member, 'it was called on something that is not an instance of ' + name);
