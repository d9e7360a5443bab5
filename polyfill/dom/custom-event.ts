// https://dom.spec.whatwg.org/#interface-customevent
import { defineRecord } from '../platform/records.js';
import { createInterface, refuseReceiver, requireNew } from '../webidl/interfaces.js';
import { constructEvent, eventRecord, events, initialize } from './event.js';
import { realm } from './host.js';

const customEventRecord = defineRecord<{ detail: unknown }>('customEvent');

export const asCustomEvent = (self: unknown, member: string): { detail: unknown } =>
  customEventRecord.get(self) || refuseReceiver(realm, member, 'CustomEvent');

export function initializeDetail(event: object, init: CustomEventInit<unknown> | undefined): void {
  customEventRecord.set(event, { detail: (init && init.detail) ?? null });
}

export function CustomEvent(this: object, type: unknown): void {
  requireNew(realm, 'CustomEvent', this, customEvents);
  const given = arguments.length;
  const init = (given > 1 ? arguments[1] : undefined) as CustomEventInit<unknown> | undefined;
  constructEvent(this, 'CustomEvent', given, type, init);
  initializeDetail(this, init);
}

const customEvents: object = createInterface(realm, 'CustomEvent', CustomEvent, events, {
  get detail() {
    return asCustomEvent(this, 'detail').detail;
  },
  initCustomEvent(_type: unknown) {
    asCustomEvent(this, 'initCustomEvent');
    if (initialize(eventRecord.get(this)!, 'initCustomEvent', arguments))
      initializeDetail(this, { detail: arguments[3] });
  },
});
