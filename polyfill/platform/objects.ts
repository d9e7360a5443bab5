import { createObject, defineProperty, ownNames, ownProperty, prototypeOf } from './built-ins.js';
import { forEach } from './lists.js';

/** A copy without a prototype, so that what a page adds to `Object.prototype` is not taken for a member. */
export function bare<Members extends object>(object: Members): Members {
  const copy = createObject<Record<string, unknown>>(null);
  forEach(ownNames(object), (name) => (copy[name] = (object as typeof copy)[name]));
  return copy as Members;
}

/** Defines a non-enumerable property. An object that refuses it, as a sealed one does, goes without. */
export function defineHidden(object: object, key: PropertyKey, value: unknown): void {
  const descriptor: PropertyDescriptor = {
    value,
    writable: true,
    enumerable: false,
    configurable: true,
  };
  try {
    // The copy is slow, and is needed only where a page has added these to `Object.prototype`.
    defineProperty(
      object,
      key,
      'get' in descriptor || 'set' in descriptor ? bare(descriptor) : descriptor,
    );
  } catch {}
}

/** Gives an object its own version of a method that it has, whose result goes through `change`. */
export function overrideMethod<Result>(
  object: object,
  name: string,
  change: (result: Result) => unknown,
): void {
  const method = (object as Record<string, ((...args: unknown[]) => Result) | undefined>)[name];
  if (method)
    defineHidden(object, name, function (this: unknown): unknown {
      return change(method.apply(this, arguments as never));
    });
}

/** Copies the own properties that `to` lacks. */
export function copyMembers(from: object, to: object): void {
  forEach(ownNames(from), (key) => {
    // PhantomJS 1 lists some that it cannot describe.
    const descriptor = !ownProperty(to, key) && ownProperty(from, key);
    if (descriptor) defineProperty(to, key, bare(descriptor));
  });
}

/** The end of a prototype chain: as a rule, the `Object.prototype` of the object's realm. */
export const rootOf = (object: object): object =>
  prototypeOf(object) ? rootOf(prototypeOf(object)) : object;
