// Constructors of ours for prototypes of the engine's.
import { prototypeOf } from '../platform/built-ins.js';
import { patch } from '../platform/patch.js';
import type { Global, Realm } from '../platform/realm.js';
import { succeeds } from '../platform/values.js';
import { requireNew, type Constructor } from '../webidl/interfaces.js';

export type ConstructorName = 'EventTarget' | 'Event' | 'CustomEvent' | 'AbortController';

export const canConstruct = (global: Global, name: ConstructorName): boolean =>
  succeeds(() => new (global[name] as new (type: string) => object)(''));

export function replaceConstructor(
  realm: Realm,
  name: string,
  constructor: Constructor,
  prototype: object,
): void {
  constructor.prototype = prototype;
  patch(realm.global, name, constructor, true);
  patch(prototype, 'constructor', constructor, true);
}

/** Returns the prototype that `new`, or a subclass's call of its parent, asks for. */
export function requestedPrototype(
  realm: Realm,
  name: string,
  self: unknown,
  prototype: object,
): object {
  // A plain call gets the global as `this`. In a QtWebKit worker that is a proxy, unequal to `self`.
  const requested = self ? prototypeOf(self) : undefined;
  requireNew(realm, name, requested !== prototypeOf(realm.global) && self, prototype);
  return requested!;
}
