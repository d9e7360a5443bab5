// An engine without an EventTarget interface gets the prototype that it lacks. Each family of its
// interfaces has methods of its own, which reject every other family.
//
// Needed by: PhantomJS and IE 11.
// Shown by: `event-target/shared-methods`
import { defineProperty, prototypeOf } from '../../platform/built-ins.js';
import { forEach } from '../../platform/lists.js';
import { bare, rootOf } from '../../platform/objects.js';
import { onUndo, patch } from '../../platform/patch.js';
import { createPort, type BrowserRealm } from '../realm.js';
import { defineRecord } from '../../platform/records.js';
import { forwardTo, methodsOf } from '../targets/forwarding.js';
import { setPrototype } from '../../webidl/interfaces.js';
import { findMethodOwners } from './method-families.js';

/** Of a prototype: its listener methods, which reject every other family of interfaces. */
const familyRecord = defineRecord<EventTarget>('family');

type MethodName = 'addEventListener' | 'removeEventListener';

/** Another frame's targets may have none that we know. */
function familyOf(object: object): EventTarget | undefined {
  return object && (familyRecord.get(object) || familyOf(prototypeOf(object)));
}

export function createSharedPrototype(realm: BrowserRealm): EventTarget {
  const portMethods = methodsOf(createPort(realm));
  const shared = forwardTo((target) => familyOf(target || realm.global) || portMethods);
  const original = methodsOf(shared);
  // As the engine's own is. OpenTelemetry cannot start here, and would otherwise stop half installed.
  defineProperty(shared, 'addEventListener', bare({ configurable: false }));

  // A library that sees an EventTarget patches only that (zone.js does), and from then on calls
  // must go through it. Its wrapper may call a family's method that it saved, which is ours again.
  let isInWrapper = false;
  function throughWrapper(name: MethodName, target: unknown, args: IArguments): unknown {
    isInWrapper = true;
    try {
      return shared[name].apply(target, args as never);
    } finally {
      isInWrapper = false;
    }
  }

  forEach(findMethodOwners(realm), (owner) => {
    const family = familyRecord.set(owner, methodsOf(owner));
    // `instanceof` is the quickest test that PhantomJS has.
    function Family(): void {}
    Family.prototype = owner;

    function forwardSlowly(
      name: MethodName,
      target: object | undefined,
      args: IArguments,
    ): unknown {
      if (shared[name] !== original[name] && !isInWrapper)
        return throughWrapper(name, target, args);
      return (familyOf(target || realm.global) || family)[name].apply(target, args as never);
    }
    // PhantomJS does not let us delete the families' own methods.
    patch(
      owner,
      'addEventListener',
      function addEventListener(this: object, _type: string, _callback: unknown) {
        return this instanceof Family && shared.addEventListener === original.addEventListener
          ? family.addEventListener.apply(this, arguments as never)
          : forwardSlowly('addEventListener', this, arguments);
      },
    );
    patch(
      owner,
      'removeEventListener',
      function removeEventListener(this: object, _type: string, _callback: unknown) {
        return this instanceof Family && shared.removeEventListener === original.removeEventListener
          ? family.removeEventListener.apply(this, arguments as never)
          : forwardSlowly('removeEventListener', this, arguments);
      },
    );
    const root = rootOf(owner);
    if (prototypeOf(owner) === root) {
      setPrototype(owner, shared);
      onUndo(() => setPrototype(owner, root));
    }
  });
  return shared;
}
