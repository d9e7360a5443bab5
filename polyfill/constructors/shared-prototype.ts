// Gives an engine without an EventTarget interface (PhantomJS, IE) the prototype that it lacks.
import { FAMILY_METHODS, findMethodOwners, type MethodOwner } from '../platform/method-owners.js';
import { defineHidden, prototypeOf } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';

/** Each family of interfaces has its own methods, which reject every other family. */
const methodsOf = (owner: EventTarget): EventTarget => ({
  addEventListener: owner.addEventListener,
  removeEventListener: owner.removeEventListener,
  dispatchEvent: owner.dispatchEvent,
});

/** Methods with the standard's names and lengths, which pass each call on. */
function delegate(methodsFor: (target: MethodOwner | undefined) => EventTarget): EventTarget {
  return {
    addEventListener(_type, _callback) {
      methodsFor(this).addEventListener.apply(this, arguments as never);
    },
    removeEventListener(_type, _callback) {
      methodsFor(this).removeEventListener.apply(this, arguments as never);
    },
    dispatchEvent(_event) {
      return methodsFor(this).dispatchEvent.apply(this, arguments as never);
    },
  };
}

/** `sample` is of the family that constructed targets come from. */
export function createSharedPrototype(global: Realm, sample: EventTarget): EventTarget {
  const shared = delegate((target) => ((target || global) as MethodOwner)[FAMILY_METHODS]!);
  defineHidden(shared, FAMILY_METHODS, methodsOf(sample));

  // A library that sees an EventTarget patches only that (zone.js does), so calls must go through
  // it. PhantomJS does not let us delete the families' own methods.
  const forwarders = delegate(() => shared);

  findMethodOwners(global).forEach((owner) => {
    defineHidden(owner, FAMILY_METHODS, methodsOf(owner));
    owner.addEventListener = forwarders.addEventListener;
    owner.removeEventListener = forwarders.removeEventListener;
    if (prototypeOf(owner) === global.Object.prototype && '__proto__' in owner) {
      owner.__proto__ = shared;
    }
  });
  return shared;
}
