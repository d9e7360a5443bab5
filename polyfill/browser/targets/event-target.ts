import { objectToString } from '../../platform/built-ins.js';
import type { Realm } from '../../platform/realm.js';
import { check } from '../../platform/values.js';
import { defineClassString } from '../../webidl/interfaces.js';
import { replaceConstructor, requestedPrototype } from '../interfaces.js';
import type { EngineTargets } from './forwarding.js';

export function supplyEventTarget(realm: Realm, { base, make }: EngineTargets): void {
  function EventTarget(this: object): object {
    requestedPrototype(realm, 'EventTarget', this, base);
    // Not on the prototype: where that has no class string, every node would take this one.
    if (objectToString.call(this) === '[object Object]')
      defineClassString(realm, this, 'EventTarget');
    return make(this);
  }
  replaceConstructor(realm, 'EventTarget', EventTarget, base);
  check(new realm.global.EventTarget() instanceof EventTarget);
}
