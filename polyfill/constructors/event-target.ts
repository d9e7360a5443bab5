// https://dom.spec.whatwg.org/#dom-eventtarget-eventtarget
import { createNativeTarget, createPort } from '../platform/native-objects.js';
import type { Realm } from '../platform/realm.js';
import { adopt, canConstruct, defineInterface, requestedPrototype } from './interfaces.js';
import { createSharedPrototype } from './shared-prototype.js';

/**
 * A constructed target is one of the engine's own under another prototype. So the engine does the
 * dispatch, and `target`, `eventPhase`, the stop flags and error reports are the engine's too.
 */
export function installEventTarget(global: Realm): void {
  if (canConstruct(global, 'EventTarget')) return;

  // A port rather than a node: old engines clear `event.target` after dispatch to a detached node,
  // and PhantomJS keeps a node's many attributes on the instance, where they would hide a
  // subclass's members. IE 9 has no ports.
  const create = 'MessageChannel' in global ? createPort : createNativeTarget;

  defineInterface(
    global,
    'EventTarget',
    function EventTarget(this: unknown): object {
      return adopt(create(global), requestedPrototype(global, this, EventTarget));
    },
    global.EventTarget
      ? global.EventTarget.prototype
      : createSharedPrototype(global, create(global)),
  );
}
