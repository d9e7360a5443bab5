import { createNativeTarget } from './native-objects.js';
import { ownProperty, prototypeOf } from './objects.js';
import type { Realm } from './realm.js';

/** Where an owner's methods have moved to, if we gave its engine a shared prototype. */
export const FAMILY_METHODS = '__onceMethods';
export type MethodOwner = EventTarget & { [FAMILY_METHODS]?: EventTarget };

/** Tells the platform's interfaces from a page's own emitter classes, which are not ours to patch. */
const NATIVE_INTERFACE = /^\[object|\[native code/;

/**
 * Finds every object that holds an `addEventListener` of the platform's. Most engines have one.
 * PhantomJS, IE and Safari before 10 have one for each family of interfaces.
 */
export function findMethodOwners(global: Realm): MethodOwner[] {
  const owners: EventTarget[] = [];
  const searchChain = (object: object | undefined): void => {
    for (; object; object = prototypeOf(object)) {
      const owner = object as EventTarget;
      if (ownProperty(owner, 'addEventListener') && owners.indexOf(owner) < 0) owners.push(owner);
    }
  };

  searchChain(createNativeTarget(global));
  searchChain(global);
  if (owners.length > 1) {
    const members = global as unknown as Record<string, { prototype?: object } | undefined>;
    // PhantomJS has no global for the first one's interface, and in workers none for the second's.
    searchChain(members['applicationCache']);
    if (global.XMLHttpRequest) searchChain(new global.XMLHttpRequest().upload);
    Object.getOwnPropertyNames(global).forEach((name) => {
      try {
        if (/^[A-Z]/.test(name) && NATIVE_INTERFACE.test(members[name] as string)) {
          searchChain(members[name]!.prototype);
        }
      } catch {
        // A global that cannot be read is no interface.
      }
    });
  }
  return owners;
}
