// Event targets of our own making, for `new EventTarget()`, signals and media query lists.
import { isPrototypeOf, ownProperty, prototypeOf, type Realm } from '../platform/built-ins.js';
import {
  createNativeEvent,
  createNativeTarget,
  eventPrototype,
} from '../platform/native-objects.js';
import { methodsOf } from './forwarding.js';
import { supportPortTargets } from './port-targets.js';
import { supportStandInTargets } from './stand-in-targets.js';
import { createSharedPrototype } from './shared-prototype.js';

export interface Targets {
  /** The prototype that all of the platform's targets inherit from. */
  base: EventTarget;
  /** Its methods, as they were when we installed. */
  methods: EventTarget;
  /** Returns the target: `blank` itself, or an object of the engine's under its prototype. */
  make(this: void, blank: object): EventTarget;
  /** An event that neither bubbles nor can be canceled. */
  newEvent(this: void, type: string): Event;
}

export function supportTargets(realm: Realm, preferStandIns: boolean): Targets {
  let base = createNativeTarget(realm);
  while (prototypeOf(prototypeOf(base))) base = prototypeOf(base) as EventTarget;

  const events = eventPrototype(realm);
  const { initEvent } = events;
  const isShared = isPrototypeOf.call(base, realm.globalObject);
  if (!isShared) base = createSharedPrototype(realm);
  // PhantomJS keeps `target` on each event, where no script can change it.
  const target = ownProperty(events, 'target');
  const canRetarget = preferStandIns && isShared && target && target.configurable;
  const make = (canRetarget ? supportStandInTargets : supportPortTargets)(realm, base);
  return {
    base,
    methods: methodsOf(base),
    make,
    newEvent(type) {
      const event = createNativeEvent(realm);
      initEvent.call(event, type, false, false);
      return event;
    },
  };
}
