// https://dom.spec.whatwg.org/#interface-customevent
import { ensureRecords, recordsOf } from '../platform/records.js';
import { createInterface, refuseReceiver, requireNew } from '../webidl/interfaces.js';
import { constructEvent, events, initialize } from './event.js';
import { realm } from './host.js';

export interface CustomEventRecord {
  detail: unknown;
}

declare module '../platform/records.js' {
  interface Records {
    customEvent: CustomEventRecord;
  }
}

export const asCustomEvent = (self: unknown, member: string): CustomEventRecord =>
  recordsOf(self).customEvent || refuseReceiver(realm, member, 'CustomEvent');

export function initializeDetail(event: object, init: CustomEventInit<unknown> | undefined): void {
  ensureRecords(event).customEvent = { detail: init?.detail ?? null };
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
    const custom = asCustomEvent(this, 'initCustomEvent');
    if (initialize(recordsOf(this).event!, 'initCustomEvent', arguments))
      custom.detail = arguments[3] ?? null;
  },
});
