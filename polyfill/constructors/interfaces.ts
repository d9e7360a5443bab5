// How Web IDL lays out an interface: https://webidl.spec.whatwg.org/#js-interfaces
import { defineHidden, ownProperty, prototypeOf } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';
import { throwInvalid } from '../platform/webidl.js';

export type Constructor = (this: never, ...args: never[]) => unknown;
export type ConstructorName = 'EventTarget' | 'Event' | 'CustomEvent' | 'AbortController';

export function canConstruct(global: Realm, name: ConstructorName): boolean {
  try {
    return !!new (global[name] as new (type: string) => object)('');
  } catch {
    return false;
  }
}

export function defineInterface(
  global: Realm,
  name: string,
  constructor: Constructor,
  prototype: object,
): void {
  constructor.prototype = prototype;
  defineHidden(prototype, 'constructor', constructor);
  defineHidden(global, name, constructor);
}

export function defineAttribute<This>(
  prototype: This,
  name: string,
  get: (this: This) => unknown,
  set?: (this: This, value: unknown) => void,
): void {
  const descriptor = { get, set, enumerable: true, configurable: true };
  Object.defineProperty(prototype, name, descriptor as PropertyDescriptor);
}

/** Returns the prototype that `new`, or a subclass's call of its parent, asks for. */
export function requestedPrototype(global: Realm, self: unknown, constructor: Constructor): object {
  // A plain call gets the global as `this`. In a QtWebKit worker that is a proxy, unequal to `self`.
  if (!(self instanceof constructor) || prototypeOf(self as object) === prototypeOf(global)) {
    throwInvalid(global, 'call: use new');
  }
  return prototypeOf(self as object);
}

/** Makes an object of the engine's an instance of one of our interfaces, or of a subclass. */
export function adopt<Native extends object>(native: Native, prototype: object): Native {
  if ('__proto__' in native) {
    native.__proto__ = prototype;
  } else {
    // IE 9 and 10 cannot change a prototype, so the object gets copies of the members.
    for (; !prototype.isPrototypeOf(native); prototype = prototypeOf(prototype)) {
      copyMembers(prototype, native);
    }
  }
  return native;
}

function copyMembers(from: object, to: object): void {
  Object.getOwnPropertyNames(from).forEach((key) => {
    if (!ownProperty(to, key)) {
      Object.defineProperty(to, key, ownProperty(from, key)!);
    }
  });
}
