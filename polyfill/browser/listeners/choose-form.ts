// What the engine lacks chooses the form in which it gets a new listener.
import { prototypeOf } from '../../platform/built-ins.js';
import { runsAbortAlgorithms } from '../../signals/complete-signals.js';
import { removeAnEventListener } from '../../signals/host-listeners.js';
import { removeEarlyTwin } from '../quirks/early-listeners.js';
import { addBetweenGuards, addUnchanged, addWatched, addWrapped } from './add-to-engine.js';
import type { Handover } from './handover.js';

/** `askedPassive` is the page's own value for that option. The first case that fits decides. */
export function addInFittingForm(handover: Handover, askedPassive: boolean | undefined): unknown {
  const { original, listener } = handover;
  const { support, isIntercepted } = original;
  const { target, once, passive, signal } = listener;
  const lacksOption = once || signal ? !support.once : askedPassive && !support.passive;

  // The engine would call a stand-in's listeners with the wrong `this`.
  if (handover.holder !== target) return addWrapped(handover);
  if (lacksOption) {
    if (!isIntercepted)
      removeEarlyTwin(original, target, listener.type, listener.callback, listener.capture);
    return addWrapped(handover);
  }
  if (signal) {
    // A signal whose `abort` is ours removes its listeners in time, without a watcher.
    const isOurs = runsAbortAlgorithms.get(prototypeOf(signal));
    return isOurs && !once ? addUnchanged(handover) : addWatched(handover);
  }
  if (once && !isIntercepted) return addWatched(handover);
  // Departure (spec-notes/limits.md#listeners-that-we-cannot-see): an interceptor would see a watcher,
  // and without one we cannot tell when the listener is spent. So we keep no record of it.
  if (once) removeAnEventListener(listener);
  return passive && !support.passive ? addBetweenGuards(handover) : addUnchanged(handover);
}
