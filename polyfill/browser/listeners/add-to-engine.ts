// The four forms in which the engine can get a listener. Each returns the result of the engine's method.
import { isRemoved, removeAnEventListener } from '../../signals/host-listeners.js';
import { callUserObjectOperation } from '../../webidl/callbacks.js';
import { reportMissingHandleEvent } from '../quirks/missing-handle-event.js';
import { isSafeToRemove } from '../quirks/skipped-listeners.js';
import { setInPassiveListenerFlag, unsetInPassiveListenerFlag } from './canceled-flag.js';
import { addOwnListener, callEngine, removeOwnListeners, type Handover } from './handover.js';

/**
 * The engine gets the page's own callback, so its own removal and its own check for duplicates keep
 * working. An abort is the one removal that it does not hear of.
 */
export function addUnchanged(handover: Handover): unknown {
  const { original, listener } = handover;
  listener.detach = (isAborted) => {
    removeOwnListeners(handover);
    if (isAborted)
      original.remove.call(listener.target, listener.type, listener.callback, listener.capture);
  };
  return callEngine(handover, handover.args);
}

/**
 * The engine gets the callback, and just before it a watcher of ours. The watcher tells us when the
 * engine spends a `once` listener, and catches up with an abort that we have not heard of. It also
 * shields the callback from Chromium 80 and older, which spend the `once` listener that follows a
 * `stopImmediatePropagation()`.
 */
export function addWatched(handover: Handover): unknown {
  const { original, listener } = handover;
  addOwnListener(
    handover,
    (event) => {
      if (isRemoved(listener) || !listener.once) return;
      removeAnEventListener(listener);
      reportMissingHandleEvent(listener, event, original.remove);
    },
    [],
  );
  return addUnchanged(handover);
}

/** The engine gets a wrapper of ours in place of the callback, since it could not remove that in time. */
export function addWrapped(handover: Handover): unknown {
  const { listener } = handover;
  function wrapper(event: Event): unknown {
    if (!beforeCallback(handover, event)) return undefined;
    try {
      // The engine reports an exception. Old engines read the result, for `beforeunload`.
      return callUserObjectOperation(listener.callback!, listener.target, event);
    } finally {
      afterCallback(handover, event);
    }
  }
  listener.isWrapped = true;
  listener.detach = () => detachWhenIdle(handover);
  return addOwnListener(handover, wrapper, handover.args);
}

/**
 * The engine gets the callback between two listeners of ours, which make it passive. This is for a
 * page that asked for nothing that the engine lacks, so the engine has to keep its callback.
 */
export function addBetweenGuards(handover: Handover): unknown {
  handover.listener.detach = () => detachWhenIdle(handover);
  addOwnListener(handover, (event) => void beforeCallback(handover, event), []);
  const result = callEngine(handover, handover.args);
  addOwnListener(
    handover,
    (event) => {
      if (handover.running) afterCallback(handover, event);
    },
    [],
  );
  return result;
}

/** An interceptor may call a listener with no event. */
const needsFlag = ({ listener, original }: Handover, event: Event | undefined): unknown =>
  listener.passive && !original.support.passive && event;

/** What `innerInvoke` of dom/dispatch.ts does before a callback. Says whether that is to be called. */
function beforeCallback(handover: Handover, event: Event): boolean {
  const { listener } = handover;
  if (isRemoved(listener)) return false;
  handover.running++;
  if (listener.once) removeAnEventListener(listener);
  if (needsFlag(handover, event)) setInPassiveListenerFlag(event);
  return true;
}

function afterCallback(handover: Handover, event: Event): void {
  if (needsFlag(handover, event)) unsetInPassiveListenerFlag(event);
  handover.running--;
  if (handover.listener.removed) detachWhenIdle(handover);
}

function detachWhenIdle(handover: Handover): void {
  if (isSafeToRemove(handover.running)) removeOwnListeners(handover);
}
