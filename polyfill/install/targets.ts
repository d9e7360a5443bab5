// Chooses how this engine can have event targets of our own making.
import { eventCreator, NO_INIT } from '../browser/event-constructors.js';
import { originalMethodsOf, leadsToEngine } from '../browser/listeners/original-methods.js';
import { createHandover } from '../browser/listeners/handover.js';
import { supportPortTargets } from '../browser/quirks/port-targets.js';
import { createSharedPrototype } from '../browser/quirks/shared-prototype.js';
import { showStopFlag } from '../browser/quirks/worker-stop-flag.js';
import { createNativeTarget, eventPrototype, type BrowserRealm } from '../browser/realm.js';
import { checkTarget } from '../browser/targets/check-target.js';
import { forwardTo, methodsOf, type EngineTargets } from '../browser/targets/forwarding.js';
import { hideStandIns } from '../browser/targets/hide-stand-ins.js';
import { createDispatchEvent, giveStandIns, standInsRecord } from '../browser/targets/stand-ins.js';
import { createListenerMethods, patchListenerMethods } from '../host/listener-methods.js';
import { createObject, isAncestorOf, ownProperty, prototypeOf } from '../platform/built-ins.js';
import { patch } from '../platform/patch.js';
import { doNothing, succeeds } from '../platform/values.js';
import { detectListenerSupport } from './detect-listener-options.js';

function supportStandInTargets(
  realm: BrowserRealm,
  base: EventTarget,
  isShared: boolean,
): EngineTargets['make'] {
  const native = methodsOf(base);
  const events = eventPrototype(realm);
  const make = (blank: object): EventTarget => giveStandIns(realm, blank);
  patch(base, 'dispatchEvent', createDispatchEvent(events, native.dispatchEvent));
  hideStandIns(events);
  if (!realm.document) showStopFlag(events);

  // The methods of listener-options know such targets, but those of one family cannot serve stand-ins
  // of another. Where they cannot or are absent, we add methods for these targets alone.
  const sample = make(createObject(base));
  if (!isShared || !succeeds(() => native.removeEventListener.call(sample, '', doNothing))) {
    const original = originalMethodsOf(base, detectListenerSupport(realm));
    const ours = createListenerMethods(realm, createHandover(realm, base, original)) as EventTarget;
    patchListenerMethods(
      base,
      forwardTo((target) => (standInsRecord.get(target) ? ours : native)),
    );
    leadsToEngine.set(base.addEventListener, !original.isIntercepted);
  }
  return make;
}

/** Throws where such targets do not work. */
export function supportTargets(realm: BrowserRealm, prefersStandIns: boolean): EngineTargets {
  let base = createNativeTarget(realm);
  while (prototypeOf(prototypeOf(base))) base = prototypeOf(base) as EventTarget;

  const isShared = isAncestorOf.call(base, realm.global);
  if (!isShared) base = createSharedPrototype(realm);
  // PhantomJS keeps `target` on each event, where no script can change it.
  const canRetarget = prefersStandIns && ownProperty(eventPrototype(realm), 'target')?.configurable;
  const make = canRetarget
    ? supportStandInTargets(realm, base, isShared)
    : supportPortTargets(realm, base);
  checkTarget(realm, make(createObject(base)));
  const methods = methodsOf(base);
  const createEvent = eventCreator(realm, 'Event');
  return {
    base,
    methods,
    make,
    create: (prototype) => make(createObject(prototype)),
    fire: (target, type) => methods.dispatchEvent.call(target, createEvent(type, NO_INIT)),
  };
}
