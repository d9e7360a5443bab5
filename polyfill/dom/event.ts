// https://dom.spec.whatwg.org/#interface-event
import { defineProperty, OwnObject, ownProperty } from '../platform/built-ins.js';
import { append, forEach } from '../platform/lists.js';
import { bare } from '../platform/objects.js';
import { defineRecord } from '../platform/records.js';
import { requireArguments, toDictionary, toDOMString } from '../webidl/conversions.js';
import { createInterface, refuseReceiver, requireNew } from '../webidl/interfaces.js';
import { currentTime, realm } from './host.js';
import { NONE, PHASES } from './phases.js';

/** The names are the standard's. */
export interface EventRecord {
  owner: globalThis.Event;
  type: string;
  target: EventTarget | null;
  currentTarget: EventTarget | null;
  /** Null stands for the empty list, and for an unset dispatch flag. */
  path: EventTarget[] | null;
  eventPhase: number;
  bubbles: boolean;
  cancelable: boolean;
  composed: boolean;
  isTrusted: boolean;
  timeStamp: number;
  stopPropagationFlag: boolean;
  stopImmediatePropagationFlag: boolean;
  canceledFlag: boolean;
  inPassiveListenerFlag: boolean;
}

export const eventRecord = defineRecord<EventRecord>('event');

const asEvent = (self: unknown, member: string): EventRecord =>
  eventRecord.get(self) || refuseReceiver(realm, member, 'Event');

/** https://webidl.spec.whatwg.org/#LegacyUnforgeable: each event has this one as its own. */
const IS_TRUSTED = ownProperty(
  {
    get isTrusted() {
      return asEvent(this, 'isTrusted').isTrusted;
    },
  },
  'isTrusted',
)!;
IS_TRUSTED.configurable = false;

/** https://dom.spec.whatwg.org/#inner-event-creation-steps */
export function innerEventCreationSteps(event: object, init: EventInit | undefined): EventRecord {
  // 1. The caller has made the object, so that it can be an instance of a subclass.
  // As in `defineHidden`, the bare copy is slow and seldom needed.
  defineProperty(
    event,
    'isTrusted',
    'value' in IS_TRUSTED || 'writable' in IS_TRUSTED ? bare(IS_TRUSTED) : IS_TRUSTED,
  );
  // 2. Every event is initialized, since there is no `document.createEvent` to make one that is not.
  return eventRecord.set(event, {
    owner: event as globalThis.Event,
    type: '',
    target: null,
    currentTarget: null,
    path: null,
    eventPhase: NONE,
    isTrusted: false,
    stopPropagationFlag: false,
    stopImmediatePropagationFlag: false,
    canceledFlag: false,
    inPassiveListenerFlag: false,
    // 3. Note the time.
    timeStamp: currentTime(),
    // 4. Each member of the dictionary sets the attribute of its name. `CustomEvent` sets its own.
    bubbles: !!init && !!init.bubbles,
    cancelable: !!init && !!init.cancelable,
    composed: !!init && !!init.composed,
    // 5 to 6. Neither interface has event constructing steps, so the event is ready.
  });
}

/** https://dom.spec.whatwg.org/#concept-event-constructor */
export function constructEvent(
  event: object,
  name: string,
  given: number,
  type: unknown,
  init: unknown,
): void {
  requireArguments(realm, name, given, 1);
  const converted = toDOMString(type);
  // 1. Run the inner event creation steps.
  const record = innerEventCreationSteps(event, toDictionary(realm, name, init));
  // 2. Set the event's type.
  record.type = converted;
  // 3. The event is what `new` returns.
}

/** https://dom.spec.whatwg.org/#set-the-canceled-flag */
function setTheCanceledFlag(event: EventRecord): void {
  if (event.cancelable && !event.inPassiveListenerFlag) event.canceledFlag = true;
}

/**
 * https://dom.spec.whatwg.org/#concept-event-initialize, as `initEvent` and `initCustomEvent` run it.
 * Says whether it has: they leave alone an event that is being dispatched.
 */
export function initialize(event: EventRecord, method: string, args: IArguments): boolean {
  requireArguments(realm, method, args.length, 1);
  const type = toDOMString(args[0]);
  if (event.path) return false;
  // 1. The initialized flag is always set.
  // 2. Unset the two stop flags and the canceled flag.
  event.stopPropagationFlag = event.stopImmediatePropagationFlag = event.canceledFlag = false;
  // 3. The event is no longer trusted.
  event.isTrusted = false;
  // 4. It has no target.
  event.target = null;
  // 5 to 7. Set `type`, `bubbles` and `cancelable`.
  event.type = type;
  event.bubbles = !!args[1];
  event.cancelable = !!args[2];
  return true;
}

export function Event(this: object, type: unknown): void {
  requireNew(realm, 'Event', this, events);
  const given = arguments.length;
  constructEvent(this, 'Event', given, type, given > 1 ? arguments[1] : undefined);
}

export const events: object = createInterface(realm, 'Event', Event, OwnObject.prototype, {
  get type() {
    return asEvent(this, 'type').type;
  },
  get target() {
    return asEvent(this, 'target').target;
  },
  get srcElement() {
    return asEvent(this, 'srcElement').target;
  },
  get currentTarget() {
    return asEvent(this, 'currentTarget').currentTarget;
  },
  /** https://dom.spec.whatwg.org/#dom-event-composedpath */
  composedPath() {
    // 1. Start an empty list.
    const targets: EventTarget[] = [];
    // 2. Take the event's path.
    const { path } = asEvent(this, 'composedPath');
    // 3. Outside a dispatch, the list stays empty.
    // 4 to 16. Left out: hiding closed shadow trees. Without those, the list gets the whole path.
    if (path) forEach(path, (target) => append(targets, target));
    // 17. Return the list.
    return targets;
  },
  get eventPhase() {
    return asEvent(this, 'eventPhase').eventPhase;
  },
  stopPropagation() {
    asEvent(this, 'stopPropagation').stopPropagationFlag = true;
  },
  get cancelBubble() {
    return asEvent(this, 'cancelBubble').stopPropagationFlag;
  },
  set cancelBubble(value) {
    const event = asEvent(this, 'cancelBubble');
    if (value) event.stopPropagationFlag = true;
  },
  stopImmediatePropagation() {
    const event = asEvent(this, 'stopImmediatePropagation');
    event.stopPropagationFlag = event.stopImmediatePropagationFlag = true;
  },
  get bubbles() {
    return asEvent(this, 'bubbles').bubbles;
  },
  get cancelable() {
    return asEvent(this, 'cancelable').cancelable;
  },
  get returnValue() {
    return !asEvent(this, 'returnValue').canceledFlag;
  },
  set returnValue(value) {
    const event = asEvent(this, 'returnValue');
    if (!value) setTheCanceledFlag(event);
  },
  preventDefault() {
    setTheCanceledFlag(asEvent(this, 'preventDefault'));
  },
  get defaultPrevented() {
    return asEvent(this, 'defaultPrevented').canceledFlag;
  },
  get composed() {
    return asEvent(this, 'composed').composed;
  },
  get timeStamp() {
    return asEvent(this, 'timeStamp').timeStamp;
  },
  initEvent(_type: unknown) {
    initialize(asEvent(this, 'initEvent'), 'initEvent', arguments);
  },
});

forEach(PHASES, (name, value) => {
  const constant = bare({ value, enumerable: true });
  defineProperty(Event, name, constant);
  defineProperty(events, name, constant);
});
