// The DOM Standard's listener algorithms, under its names and in its order.
import { abortStepsAreDue, addAbortAlgorithm } from '../platform/abort-algorithms.js';
import { apply } from '../platform/built-ins.js';
import { inRealmOf } from '../platform/other-realms.js';
import { defaultPassiveValue } from './default-passive.js';
import { addToEngine, releaseWrapper } from './engine.js';
import {
  findListener,
  link,
  unlink,
  type Engine,
  type Link,
  type Listener,
  type TargetSlots,
} from './listener-list.js';
import { setInPassiveListenerFlag, unsetInPassiveListenerFlag } from './passive.js';

/** The methods that we hand a listener to may lead back to ours, without its `passive: false`. */
let isHandingOverActive = false;

/** https://dom.spec.whatwg.org/#add-an-event-listener */
export function addAnEventListener(engine: Engine, slots: TargetSlots, listener: Listener): void {
  const { type, callback, signal } = listener;
  const list = slots.listeners;
  if ((signal && signal.aborted) || !callback) return;

  if (
    listener.passive === undefined &&
    engine.useDefaultPassive &&
    !isHandingOverActive &&
    defaultPassiveValue(engine.realm, type, listener.target)
  ) {
    listener.passive = true;
  }

  listener.root = slots.page && slots.page.documentElement;
  const existing = findListener(list, type, callback, listener.capture);
  if (existing && !isRemoved(list, existing)) {
    // The engine ignores this, unless it has erased its list behind our back.
    // Only new options make it matter whether a new root means that, or was merely swapped in.
    if (haveSameOptions(existing, listener)) existing.root = listener.root;
    if (existing.root === listener.root) return addToEngine(engine, existing);
    // https://dom.spec.whatwg.org/#remove-all-event-listeners
    engine.remove.call(listener.target, type, callback, listener.capture);
    removeAnEventListener(list, existing);
  }

  if (listener.once || signal || (listener.passive && !engine.support.passive) || slots.standIn) {
    wrap(engine, slots, listener);
  }
  (listener.passive === false ? addAsActive : addToEngine)(engine, listener);
  // A hybrid app's shell calls a listener as it is added, if the device is ready by then.
  if (!listener.removed) link(list, listener);
}

const haveSameOptions = (one: Listener, other: Listener): boolean =>
  one.once === other.once && one.passive === other.passive && one.signal === other.signal;

function addAsActive(engine: Engine, listener: Listener): void {
  isHandingOverActive = true;
  try {
    addToEngine(engine, listener);
  } finally {
    isHandingOverActive = false;
  }
}

/** For what the engine cannot do by itself. The last step of adding is here too. */
function wrap(engine: Engine, { listeners, standIn }: TargetSlots, listener: Listener): void {
  const { signal } = listener;
  listener.wrapping = {
    wrapper: inRealmOf(listener.callback!, (event: Event) =>
      innerInvoke(listeners, listener, event),
    ),
    holder: standIn ? standIn(listener.capture) : listener.target,
    engine,
    running: 0,
    leaveSignal:
      signal &&
      addAbortAlgorithm(engine.realm, signal, () => removeAnEventListener(listeners, listener)),
  };
}

/** https://dom.spec.whatwg.org/#remove-an-event-listener */
export function removeAnEventListener(list: Link, listener: Listener): void {
  const { wrapping } = listener;
  listener.removed = true;
  unlink(list, listener);
  if (wrapping) {
    releaseWrapper(listener, wrapping);
    if (wrapping.leaveSignal) wrapping.leaveSignal();
  }
}

/** Departure: we may not have heard of an abort yet, so whoever uses a listener asks its signal. */
function isRemoved(list: Link, listener: Listener): boolean {
  if (!listener.removed && listener.signal && abortStepsAreDue(listener.signal)) {
    removeAnEventListener(list, listener);
  }
  return listener.removed;
}

/**
 * https://dom.spec.whatwg.org/#concept-event-listener-inner-invoke
 * The steps for one listener. The engine runs the loop, and reports what the callback throws.
 */
function innerInvoke(list: Link, listener: Listener, event: Event): unknown {
  if (isRemoved(list, listener)) return undefined;

  const { passive } = listener;
  const wrapping = listener.wrapping!;
  const wasCanceled = !!passive && event.defaultPrevented;
  wrapping.running++;
  if (listener.once) removeAnEventListener(list, listener);
  if (passive) setInPassiveListenerFlag(event);
  try {
    // Old engines take a beforeunload message from the result.
    return callUserObjectOperation(listener.callback!, listener.target, event);
  } finally {
    if (passive) unsetInPassiveListenerFlag(event, wasCanceled);
    wrapping.running--;
    if (listener.removed) releaseWrapper(listener, wrapping);
  }
}

/** https://webidl.spec.whatwg.org/#call-a-user-objects-operation */
function callUserObjectOperation(
  callback: EventListenerOrEventListenerObject,
  thisValue: EventTarget,
  event: Event,
): unknown {
  // A callback may have `call` and `apply` properties of its own.
  return typeof callback === 'function'
    ? apply.call(callback, thisValue, [event])
    : callback.handleEvent(event);
}
