// https://dom.spec.whatwg.org/#interface-eventtarget
import { createObject, OwnObject } from '../platform/built-ins.js';
import {
  requireArguments,
  throwTypeError,
  toCallback,
  toDOMString,
} from '../webidl/conversions.js';
import { createRedispatchError } from '../webidl/dom-exception.js';
import { createInterface, refuseReceiver, requireNew } from '../webidl/interfaces.js';
import { holdDependent } from './abort-algorithms.js';
import type { Targets } from './abort-controller.js';
import { adaptSignal } from './adapt-signal.js';
import { dispatch } from './dispatch.js';
import { eventRecord, events, innerEventCreationSteps } from './event.js';
import { flatten, flattenMore } from './flatten.js';
import { realm } from './host.js';
import {
  addAnEventListener,
  targetRecord,
  removeAnEventListener,
  type TargetRecord,
} from './listener-list.js';
import { createListenersByType, findListener } from './listeners-by-type.js';

function asTarget(self: unknown, member: string): TargetRecord {
  return targetRecord.get(self) || refuseReceiver(realm, member, 'EventTarget');
}

function makeTarget(owner: EventTarget): EventTarget {
  targetRecord.set(owner, { listeners: createListenersByType(), getTheParent: undefined });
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
  addEventListener(this: EventTarget, givenType: unknown, givenCallback: unknown): void {
    const target = asTarget(this, 'addEventListener');
    requireArguments(realm, 'addEventListener', arguments.length, 2);
    const type = toDOMString(givenType);
    const callback = toCallback(realm, 'addEventListener', givenCallback);
    // 1. Flatten more options.
    const { capture, passive, once, signal } = flattenMore(
      realm,
      arguments.length > 2 ? arguments[2] : undefined,
    );
    // 2. Add the listener that they describe.
    addAnEventListener(
      {
        previous: undefined,
        next: undefined,
        type,
        callback,
        capture,
        passive,
        once,
        signal: signal && adaptSignal(signal),
        removed: false,
        target: this,
        list: target.listeners,
        abortSteps: undefined,
        abortAlgorithm: undefined,
        hold: undefined,
      },
      removeAnEventListener,
    );
  },

  /** https://dom.spec.whatwg.org/#dom-eventtarget-removeeventlistener */
  removeEventListener(this: EventTarget, type: unknown, callback: unknown): void {
    const target = asTarget(this, 'removeEventListener');
    requireArguments(realm, 'removeEventListener', arguments.length, 2);
    const listener = findListener(
      target.listeners,
      toDOMString(type),
      toCallback(realm, 'removeEventListener', callback),
      // 1. Flatten the options, which gives `capture`.
      flatten(arguments.length > 2 ? arguments[2] : undefined),
    );
    // 2. Remove the listener that has this type, callback and capture, if there is one.
    if (listener) removeAnEventListener(listener);
  },

  /** https://dom.spec.whatwg.org/#dom-eventtarget-dispatchevent */
  dispatchEvent(this: EventTarget, value: unknown): boolean {
    asTarget(this, 'dispatchEvent');
    const event =
      eventRecord.get(value) ||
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
    return dispatch(event, this);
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
  const event = innerEventCreationSteps(createObject(events), undefined);
  event.isTrusted = true;
  // 3. Set its type.
  event.type = type;
  // 4. No caller has other attributes to set.
  // 5. Dispatch it.
  dispatch(event, target);
}

export const ownTargets: Targets = {
  base,
  methods,
  create: (prototype) => makeTarget(createObject(prototype)),
  fire: fireAnEvent,
};

/** Addition (spec-notes/algorithms.md#parents): the standard lets no script set this algorithm. */
export function defineParent(target: unknown, getParent: unknown): void {
  const record =
    targetRecord.get(target) ||
    throwTypeError(realm, 'defineParent', 'target must be an EventTarget of once-polyfill');
  if (typeof getParent !== 'function')
    throwTypeError(realm, 'defineParent', 'getParent is not a function');
  // A parent may listen to a dependent signal's event.
  holdDependent(target);
  record.getTheParent = getParent as TargetRecord['getTheParent'];
}
