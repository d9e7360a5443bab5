// The DOM Standard's listener algorithms, under its names and in its order.
import { removeItem } from '../platform/objects.js';
import { defaultPassiveValue } from './default-passive.js';
import { addToEngine, releaseWrapper, type Engine } from './engine.js';
import { ensureListenerList, findListener, listenerList, type Listener } from './listener-list.js';
import { setInPassiveListenerFlag, unsetInPassiveListenerFlag } from './passive.js';

/** https://dom.spec.whatwg.org/#add-an-event-listener */
export function addAnEventListener(
  engine: Engine,
  listener: Listener,
  useDefaultPassive: boolean,
): void {
  const { target, type, callback, signal } = listener;
  if ((signal && signal.aborted) || !callback) return;

  if (listener.passive === undefined && useDefaultPassive && defaultPassiveValue(type, target)) {
    listener.passive = true;
  }

  const existing = findListener(target, type, callback, listener.capture);
  if (existing && !isRemoved(engine, existing)) {
    // The engine ignores this, unless document.open() has emptied its list behind our back.
    addToEngine(engine, existing);
    return;
  }

  if (listener.once || signal || (listener.passive && !engine.support.passive)) {
    listener.wrapper = (event) => innerInvoke(engine, listener, event);
  }
  addToEngine(engine, listener);
  ensureListenerList(target).push(listener);

  if (signal) {
    listener.abortSteps = () => isRemoved(engine, listener);
    signal.addEventListener('abort', listener.abortSteps);
  }
}

/** https://dom.spec.whatwg.org/#remove-an-event-listener */
export function removeAnEventListener(engine: Engine, listener: Listener): void {
  listener.removed = true;
  removeItem(listenerList(listener.target), listener);
  releaseWrapper(engine, listener);
  if (listener.signal) listener.signal.removeEventListener('abort', listener.abortSteps!);
}

/**
 * Departure: scripts cannot add abort steps, and the abort event may reach us late, never, or
 * forged. So whoever is about to use a listener asks its signal first.
 */
function isRemoved(engine: Engine, listener: Listener): boolean {
  if (!listener.removed && listener.signal && listener.signal.aborted) {
    removeAnEventListener(engine, listener);
  }
  return listener.removed;
}

/**
 * https://dom.spec.whatwg.org/#concept-event-listener-inner-invoke
 * The steps for one listener. The engine runs the loop, and reports what the callback throws.
 */
function innerInvoke(engine: Engine, listener: Listener, event: Event): unknown {
  if (isRemoved(engine, listener)) return undefined;

  const { passive } = listener;
  const wasCanceled = !!passive && event.defaultPrevented;
  listener.running++;
  if (listener.once) removeAnEventListener(engine, listener);
  if (passive) setInPassiveListenerFlag(event);
  try {
    // Old engines take a beforeunload message from the result.
    return callUserObjectOperation(listener.callback!, listener.target, event);
  } finally {
    if (passive) unsetInPassiveListenerFlag(event, wasCanceled);
    listener.running--;
    if (listener.removed) releaseWrapper(engine, listener);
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
    ? Function.prototype.apply.call(callback, thisValue, [event])
    : callback.handleEvent(event);
}
