import type { Realm } from '../platform/built-ins.js';
import { defineInterface, requestedPrototype } from '../platform/interfaces.js';
import type { Targets } from './targets.js';

/** https://dom.spec.whatwg.org/#dom-eventtarget-eventtarget */
export function supplyEventTarget(realm: Realm, { base, make }: Targets): void {
  defineInterface(
    realm,
    'EventTarget',
    function EventTarget(this: object): object {
      requestedPrototype(realm, 'EventTarget', this, base);
      return make(this);
    },
    base,
  );
}
