import { defineProperty, isExtensible, ownNames, ownProperty, prototypeOf } from './built-ins.js';
import { forEach } from './lists.js';

/** Defines a non-enumerable property. A sealed object goes without, and gives false. */
export const defineHidden = (object: object, key: PropertyKey, value: unknown): boolean =>
  isExtensible(object) &&
  !!defineProperty(object, key, { value, writable: true, configurable: true });

/** Copies the own properties that `to` lacks. */
export function copyMembers(from: object, to: object): void {
  forEach(ownNames(from), (key) => {
    // PhantomJS 1 lists some that it cannot describe.
    const descriptor = ownProperty(from, key);
    if (descriptor && !ownProperty(to, key)) defineProperty(to, key, descriptor);
  });
}

/** The end of a prototype chain: as a rule, the `Object.prototype` of the object's realm. */
export const rootOf = (object: object): object =>
  prototypeOf(object) ? rootOf(prototypeOf(object)) : object;
