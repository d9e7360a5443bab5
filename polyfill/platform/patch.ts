// Every change to the page's objects goes through here, so that it can be taken back.
import { defineProperty, isExtensible, ownProperty, OwnTypeError } from './built-ins.js';
import { bare, copyMembers, defineHidden } from './objects.js';
import { doNothing, isObject, succeeds } from './values.js';

let undo = doNothing;

/** Makes all of these changes or none, and says which. A call within another stands on its own. */
export function allOrNothing(change: () => unknown, onError: (error: unknown) => void): boolean {
  const outer = undo;
  undo = doNothing;
  try {
    change();
    return true;
  } catch (error) {
    succeeds(undo);
    onError(error);
    return false;
  } finally {
    undo = outer;
  }
}

export function onUndo(restore: () => unknown): void {
  const earlier = undo;
  undo = () => {
    restore();
    earlier();
  };
}

/**
 * Sets a member, or throws. It is assigned, not defined: PhantomJS's are writable but not
 * configurable. A function takes over the own properties of the one that it replaces.
 */
export function patch(object: object, name: string, value: unknown, isHidden?: boolean): void {
  const members = object as Record<string, unknown>;
  const before = members[name];
  const wasOwn = ownProperty(object, name);
  const hides = isHidden && (!wasOwn || (wasOwn.configurable && isExtensible(object)));
  // Old WebKit makes an interface enumerable when it is changed in place.
  if (hides) delete members[name];
  // There, an element whose id is the name may now show through, and yields only to assignment.
  const isElement = typeof members[name] === 'object' && members[name] !== before;
  if (hides && !isElement) defineHidden(object, name, value);
  else members[name] = value;
  if (members[name] !== value) throw new OwnTypeError(name + ' is read-only');
  onUndo(() => (wasOwn ? (members[name] = before) : delete members[name]));
  if (wasOwn && isObject(before) && name !== 'constructor') copyMembers(before, value as object);
}

/** Defines an attribute, or replaces the functions of one. */
export function patchAttribute<This>(
  prototype: This,
  name: string,
  accessors: { get?: (this: This) => unknown; set?: (this: This, value: unknown) => void },
): void {
  const before = ownProperty(prototype, name);
  const descriptor: PropertyDescriptor = bare(accessors);
  if (!before) descriptor.enumerable = descriptor.configurable = true;
  defineProperty(prototype, name, descriptor);
  onUndo(() =>
    before ? defineProperty(prototype, name, bare(before)) : delete prototype[name as never],
  );
}

export const getterOf = <Value>(
  prototype: object,
  name: string,
): ((this: unknown) => Value) | undefined => bare(ownProperty(prototype, name) || {}).get;
