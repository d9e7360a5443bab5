// https://dom.spec.whatwg.org/#interface-eventtarget
import { createObject, OwnObject } from '../platform/built-ins.js';
import { createList } from '../platform/linked-list.js';
import type { Slots, TargetSlots } from '../platform/schema.js';
import { giveSlots, SlotRecord, slotsOf } from '../platform/slots.js';
import {
  requireArguments,
  throwTypeError,
  toCallback,
  toDOMString,
} from '../webidl/conversions.js';
import { createRedispatchError } from '../webidl/dom-exception.js';
import { createInterface, refuseReceiver, requireNew } from '../webidl/interfaces.js';
import type { Targets } from './abort-controller.js';
import { dispatch } from './dispatch.js';
import { events, innerEventCreationSteps, slotsOfEvent } from './event.js';
import { flatten, flattenMore } from './flatten.js';
import { realm } from './host.js';
import { addAnEventListener, findListener, removeAnEventListener } from './listener-list.js';

function asTarget(self: unknown, member: string): TargetSlots {
  const slots = slotsOf(self);
  return slots.listeners ? (slots as TargetSlots) : refuseReceiver(realm, member, 'EventTarget');
}

function makeTarget(owner: EventTarget): EventTarget {
  const slots = giveSlots<Slots>(owner, new SlotRecord());
  slots.owner = owner;
  slots.listeners = createList();
  return owner;
}

/** https://dom.spec.whatwg.org/#dom-eventtarget-eventtarget */
export function EventTarget(this: EventTarget): void {
  requireNew(realm, 'EventTarget', this, base);
  makeTarget(this);
}

// The options come from `arguments`, so that the two methods have a length of 2.
const methods = {
  /** https://dom.spec.whatwg.org/#dom-eventtarget-addeventlistener */
  addEventListener(this: EventTarget, type: unknown, callback: unknown): void {
    const { listeners } = asTarget(this, 'addEventListener');
    requireArguments(realm, 'addEventListener', arguments.length, 2);
    // 1. Flatten more options.
    const listener = flattenMore(
      realm,
      toDOMString(type),
      toCallback(realm, 'addEventListener', callback),
      arguments.length > 2 && arguments[2],
    );
    // 2. Add the listener that they describe.
    addAnEventListener(this, listeners, listener);
  },

  /** https://dom.spec.whatwg.org/#dom-eventtarget-removeeventlistener */
  removeEventListener(this: EventTarget, type: unknown, callback: unknown): void {
    const { listeners } = asTarget(this, 'removeEventListener');
    requireArguments(realm, 'removeEventListener', arguments.length, 2);
    const listener = findListener(
      listeners,
      toDOMString(type),
      toCallback(realm, 'removeEventListener', callback),
      // 1. Flatten the options, which gives `capture`.
      flatten(arguments.length > 2 && arguments[2]),
    );
    // 2. Remove the listener that has this type, callback and capture, if there is one.
    if (listener) removeAnEventListener(listener);
  },

  /** https://dom.spec.whatwg.org/#dom-eventtarget-dispatchevent */
  dispatchEvent(this: EventTarget, value: unknown): boolean {
    const target = asTarget(this, 'dispatchEvent');
    const event =
      slotsOfEvent(value) ||
      throwTypeError(
        realm,
        'dispatchEvent',
        "the event must be made with the Event or CustomEvent of 'once-polyfill/ponyfill'",
      );
    // 1. An event that is being dispatched is refused.
    if (event.path) throw createRedispatchError(realm);
    // 2. An event that a script dispatches is not trusted.
    event.isTrusted = false;
    // 3. Dispatch it, and return the result.
    return dispatch(event, target);
  },
};

const base = createInterface<EventTarget>(
  realm,
  'EventTarget',
  EventTarget,
  OwnObject.prototype,
  methods,
);

/** https://dom.spec.whatwg.org/#concept-event-fire */
function fireAnEvent(target: EventTarget, type: string): void {
  // 1 to 2. Create an `Event`. One that the platform creates is trusted.
  const event = innerEventCreationSteps(createObject(events), 'Event', undefined);
  event.isTrusted = true;
  // 3. Set its type.
  event.type = type;
  // 4. No caller has other attributes to set.
  // 5. Dispatch it.
  dispatch(event, slotsOf(target) as TargetSlots);
}

export const ownTargets: Targets = {
  base,
  methods,
  create: (prototype) => makeTarget(createObject(prototype)),
  fire: fireAnEvent,
};

/** Addition (spec-notes/algorithms.md#parents): the standard lets no script set this algorithm. */
export function defineParent(target: unknown, getParent: unknown): void {
  const slots = slotsOf(target) as TargetSlots;
  if (!slots.listeners)
    throwTypeError(realm, 'defineParent', 'target must be an EventTarget of once-polyfill');
  if (typeof getParent !== 'function')
    throwTypeError(realm, 'defineParent', 'getParent is not a function');
  slots.getTheParent = getParent as TargetSlots['getTheParent'];
}
