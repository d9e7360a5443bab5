// https://dom.spec.whatwg.org/#interface-customevent
import type { EventSlots } from '../platform/schema.js';
import { createInterface, receiverFor, requireNew } from '../webidl/interfaces.js';
import { constructEvent, events, initialize } from './event.js';
import { realm } from './host.js';

const asCustomEvent = receiverFor(realm, 'CustomEvent');

export function CustomEvent(this: object, type: unknown): void {
  requireNew(realm, 'CustomEvent', this, customEvents);
  const given = arguments.length;
  constructEvent(this, 'CustomEvent', given, type, given > 1 ? arguments[1] : undefined);
}

const customEvents: object = createInterface(realm, 'CustomEvent', CustomEvent, events, {
  get detail() {
    return asCustomEvent(this, 'detail').detail;
  },
  initCustomEvent(_type: unknown) {
    const event = asCustomEvent(this, 'initCustomEvent') as EventSlots;
    if (initialize(event, 'initCustomEvent', arguments)) event.detail = arguments[3] ?? null;
  },
});
