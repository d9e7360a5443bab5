// https://dom.spec.whatwg.org/#eventtarget-event-listener-list
import { defineRecord } from '../platform/records.js';
import { holdDependent, removeAbortAlgorithm } from './abort-algorithms.js';
import {
  appendListener,
  findListener,
  takeOutListener,
  type Identity,
  type ListenersByType,
} from './listeners-by-type.js';
import { bringUpToDate, type AbortAlgorithm, type SignalRecord } from './signal.js';
import { addWeakAbortAlgorithm } from './weak-algorithms.js';

export type GetTheParent = (this: EventTarget, event: Event) => unknown;

export interface TargetRecord {
  listeners: ListenersByType<Listener>;
  /** https://dom.spec.whatwg.org/#get-the-parent */
  getTheParent: GetTheParent | undefined;
}

/** https://dom.spec.whatwg.org/#concept-event-listener */
export interface Listener extends Identity {
  passive: boolean | undefined;
  once: boolean;
  signal: SignalRecord | undefined;
  removed: boolean;
  target: EventTarget;
  list: ListenersByType<Listener>;
  /** What its signal does to it, and the place of that among the signal's algorithms. */
  abortSteps: (() => unknown) | undefined;
  abortAlgorithm: AbortAlgorithm | undefined;
  /** For an `abort` listener of a dependent signal: what makes the sources hold that. */
  hold: AbortAlgorithm | undefined;
}

export const targetRecord = defineRecord<TargetRecord>('target');

/** https://dom.spec.whatwg.org/#add-an-event-listener. `remove` is how this target removes a listener. */
export function addAnEventListener<Added extends Listener>(
  listener: Added,
  remove: (listener: Added) => unknown,
): void {
  const { list, type, callback, signal } = listener;
  // 1. Left out: the warning in a service worker.
  // 2. A listener whose signal is aborted is not added.
  if (signal && signal.aborted) return;
  // 3. Nor is one without a callback.
  if (!callback) return;
  // 4. An unset `passive` counts as false. Its default is true only on a window and some of its nodes.
  // 5. Append the listener, unless the list has one of the same identity.
  const existing = findListener(list, type, callback, listener.capture);
  if (existing && !isRemoved(existing)) return;
  if (type === 'abort') listener.hold = holdDependent(listener.target);
  appendListener(list, listener);
  // 6. If there is a signal, it gets abort steps. For a duplicate they would have nothing to remove.
  // 6.1. They remove this very listener.
  if (signal) tie(listener, signal, remove);
}

/** Apart, so that a listener without a signal makes no closure. */
function tie<Added extends Listener>(
  listener: Added,
  signal: SignalRecord,
  remove: (listener: Added) => unknown,
): void {
  listener.abortSteps = () => remove(listener);
  listener.abortAlgorithm = addWeakAbortAlgorithm(signal, listener.abortSteps);
}

/** https://dom.spec.whatwg.org/#remove-an-event-listener */
export function removeAnEventListener(listener: Listener): void {
  // 1. Left out: the warning in a service worker.
  // 2. Mark the listener as removed, and take it out of the list. Its signal lets go of it too.
  listener.removed = true;
  takeOutListener(listener.list, listener);
  removeAbortAlgorithm(listener.abortAlgorithm);
  removeAbortAlgorithm(listener.hold);
}

/** `removed`, after catching up with an abort that has not reached the listener. */
export function isRemoved(listener: Listener): boolean {
  const { signal } = listener;
  if (signal) {
    bringUpToDate(signal);
    if (signal.hasRunAlgorithms && !listener.removed) listener.abortSteps!();
  }
  return listener.removed;
}
