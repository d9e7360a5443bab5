// Gives an engine without an EventTarget interface (PhantomJS, IE) the prototype that it lacks.
import { prototypeOf, type Realm } from '../platform/built-ins.js';
import { findMethodOwners } from '../platform/method-owners.js';
import { createPort } from '../platform/native-objects.js';
import { forEach } from '../platform/lists.js';
import { rootOf } from '../platform/objects.js';
import { onUndo } from '../platform/patch.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import { forwardTo, methodsOf } from './forwarding.js';
import { patchListenerMethods } from '../listener-options/methods.js';

interface OwnerSlots {
  /** Each family of interfaces has its own methods, which reject every other family. */
  family: EventTarget;
}

export function createSharedPrototype(realm: Realm): EventTarget {
  const portMethods = methodsOf(createPort(realm));
  const shared = forwardTo((target) => {
    for (let object: object = target || realm.globalObject; object; object = prototypeOf(object)) {
      const slots = slotsOf<OwnerSlots>(object);
      if (slots && slots.family) return slots.family;
    }
    return portMethods;
  });
  const original = methodsOf(shared);

  forEach(findMethodOwners(realm), (owner) => {
    const family = (ensureSlots<OwnerSlots>(owner).family = methodsOf(owner));
    // A library that sees an EventTarget patches only that (zone.js does), and from then on calls
    // must go through it. PhantomJS does not let us delete the families' own methods.
    patchListenerMethods(
      owner,
      forwardTo(() =>
        shared.addEventListener === original.addEventListener &&
        shared.removeEventListener === original.removeEventListener
          ? family
          : shared,
      ),
    );
    const root = rootOf(owner);
    if (prototypeOf(owner) === root && '__proto__' in owner) {
      owner.__proto__ = shared;
      onUndo(() => (owner.__proto__ = root));
    }
  });
  return shared;
}
