// https://dom.spec.whatwg.org/#eventtarget-event-listener-list
import { unlink, type Link } from '../platform/linked-list.js';
import { defineRecord } from '../platform/records.js';
import {
  appendListener,
  findListener,
  takeOutListener,
  type Identity,
  type ListenersByType,
} from './listeners-by-type.js';
import { addAbortAlgorithm, type SignalRecord } from './signal.js';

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
  /** Whoever holds the listener holds its target. See weak-dependents.ts. */
  target: EventTarget;
  list: ListenersByType<Listener>;
  /** Its place among the signal's abort algorithms. */
  abortAlgorithm: Link | undefined;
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
  appendListener(list, listener);
  // 6. If there is a signal, it gets abort steps. For a duplicate they would have nothing to remove.
  // 6.1. They remove this very listener.
  if (signal) listener.abortAlgorithm = addAbortAlgorithm(signal, () => remove(listener));
}

/** https://dom.spec.whatwg.org/#remove-an-event-listener */
export function removeAnEventListener(listener: Listener): void {
  // 1. Left out: the warning in a service worker.
  // 2. Mark the listener as removed, and take it out of the list. Its signal lets go of it too.
  listener.removed = true;
  takeOutListener(listener.list, listener);
  unlink(listener.abortAlgorithm);
}

/** `removed`, after catching up with an abort whose event has not reached us. */
export function isRemoved(listener: Listener): boolean {
  listener.signal?.catchUp?.();
  return listener.removed;
}
