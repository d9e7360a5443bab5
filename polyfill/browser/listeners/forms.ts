// What the engine lacks chooses the form in which it gets a new listener.
import { isRemoved } from '../../dom/listener-list.js';
import { invokeWrapped, removeHostListener, type HostListener } from '../../host/listeners.js';
import { removeEarlyTwin } from '../quirks/early-listeners.js';
import { reportMissingHandleEvent } from '../quirks/missing-handle-event.js';
import { inRealmOf } from '../quirks/removed-frames.js';
import { standInsRecord } from '../targets/stand-ins.js';
import { setInPassiveListenerFlag, unsetInPassiveListenerFlag } from './canceled-flag.js';
import { addCallback, addOwnListener, removeFromEngine } from './engine-calls.js';
import type { OriginalMethods } from './original-methods.js';

/** The first case that fits decides. */
export function addInFittingForm(
  original: OriginalMethods,
  listener: HostListener,
  args: unknown[],
): unknown {
  const { support } = original;
  const { target, once, passive, signal } = listener;
  // The engine would call a stand-in's listeners with the wrong `this`.
  if (standInsRecord.get(target)) return addWrapped(original, listener, args);
  if (once || signal ? !support.once : passive && !support.passive) {
    if (!original.isIntercepted) removeEarlyTwin(original, listener, listener.capture);
    return addWrapped(original, listener, args);
  }
  if (once || signal) addWatcher(original, listener);
  return addCallback(original, listener, args);
}

/**
 * A watcher stands just before the callback. It tells us when the engine spends a `once` listener,
 * and catches up with an abort that we have not heard of. It also shields the callback from
 * Chromium 80 and older, which spend the `once` listener that follows a `stopImmediatePropagation()`.
 */
function addWatcher(original: OriginalMethods, listener: HostListener): void {
  const watcher = inRealmOf(listener.callback!, (event: Event) => {
    if (isRemoved(listener) || !listener.once) return;
    removeHostListener(listener, false);
    reportMissingHandleEvent(listener, event, original.remove);
  });
  listener.detach = (isAborted) => {
    removeFromEngine(original, listener, watcher);
    // An abort is the one removal that the engine does not hear of.
    if (isAborted) removeFromEngine(original, listener, listener.callback);
  };
  addOwnListener(original, listener, watcher, [listener.type]);
}

/** The engine gets a wrapper in place of the callback, since it could not remove that in time. */
function addWrapped(original: OriginalMethods, listener: HostListener, args: unknown[]): unknown {
  const lacksPassive = listener.passive && !original.support.passive;
  let runningCalls = 0;
  // Old WebKit skips the remaining listeners when the running one is removed and then a later one.
  // So the wrapper stays with the engine, inert, until the callback has returned.
  const detach = (): unknown => runningCalls || removeFromEngine(original, listener, wrapper);
  const wrapper = inRealmOf(listener.callback!, (event: Event) => {
    // An interceptor may call a listener with no event.
    const setsFlag = lacksPassive && event;
    runningCalls++;
    if (setsFlag) setInPassiveListenerFlag(event);
    try {
      return invokeWrapped(listener, event);
    } finally {
      if (setsFlag) unsetInPassiveListenerFlag(event);
      runningCalls--;
      if (listener.removed) detach();
    }
  });
  listener.isWrapped = true;
  listener.detach = detach;
  return addOwnListener(original, listener, wrapper, args);
}
