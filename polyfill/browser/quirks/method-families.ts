// Most engines keep the listener methods on one prototype. Some have a copy for each family of
// interfaces, and each copy has to be patched.
//
// Needed by: PhantomJS and IE.
// Shown by: `targets/xhr`
import { ownNames, ownProperty, prototypeOf } from '../../platform/built-ins.js';
import { append, forEach, includes } from '../../platform/lists.js';
import { createNativeTarget, type BrowserRealm } from '../realm.js';
import { succeeds } from '../../platform/values.js';

/** Tells the platform's interfaces from a page's own emitter classes, which are not ours to patch. */
const NATIVE_INTERFACE = /^\[object|\[native code/;

/** Leaves out the many interfaces that are no event targets: to read one makes the engine build it. */
const TARGET_NAME =
  /^(?!HTML|SVG(?!ElementInstance)|CSS|WebGL)[A-Z](?!.*(Event|Array|Error|Exception)$)/;

/** Adds each object on a prototype chain that has an `addEventListener` of its own. */
export function addMethodOwners(owners: EventTarget[], object: object | undefined): void {
  for (; object; object = prototypeOf(object)) {
    if (ownProperty(object, 'addEventListener') && !includes<object>(owners, object)) {
      append<object>(owners, object);
    }
  }
}

/** Finds the prototypes that hold the platform's methods, the nodes' first. */
export function findMethodOwners(realm: BrowserRealm): EventTarget[] {
  const global = realm.global;
  const members = global as unknown as Record<string, { prototype?: object } | undefined>;
  const owners: EventTarget[] = [];
  addMethodOwners(owners, createNativeTarget(realm));
  addMethodOwners(owners, prototypeOf(global));
  if (owners.length > 1) {
    // PhantomJS has no global for the first one's interface, and in workers none for the second's.
    succeeds(() => addMethodOwners(owners, members['applicationCache']));
    succeeds(() => addMethodOwners(owners, new global.XMLHttpRequest().upload));
    forEach(ownNames(global), (name) => {
      // A global that cannot be read is no interface.
      if (TARGET_NAME.test(name))
        succeeds(
          () =>
            NATIVE_INTERFACE.test(members[name] as string) &&
            addMethodOwners(owners, members[name]!.prototype),
        );
    });
  }
  return owners;
}
