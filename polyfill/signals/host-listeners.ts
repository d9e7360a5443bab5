// Our copy of a host's listener list, which no host shows. The host keeps its own, and dispatches.
import { adaptSignal } from '../dom/adapt-signal.js';
import type { Options } from '../dom/flatten.js';
import {
  appendListener,
  createListenersByType,
  findListener,
  takeOutListener,
  type Identity,
  type ListenersByType,
} from '../dom/listeners-by-type.js';
import { unlink, type Link } from '../platform/linked-list.js';
import { defineRecord } from '../platform/records.js';
import { onAbort } from './on-abort.js';

/** Takes back from the host what it will not drop by itself, once a listener has left our list. */
export type Detach = (isAborted?: boolean) => void;

/** https://dom.spec.whatwg.org/#concept-event-listener */
export interface HostListener extends Identity, Options {
  target: EventTarget;
  removed: boolean;
  /** Its place among the signal's abort algorithms. */
  abortAlgorithm: Link | undefined;
  detach: Detach | undefined;
}

export type DefaultPassiveValue = (type: string, target: EventTarget) => boolean;

const hostListeners = defineRecord<ListenersByType<HostListener>>('hostListeners');

export function findHostListener(
  target: EventTarget,
  type: string,
  callback: Identity['callback'],
  capture: boolean,
): HostListener | undefined {
  const listeners = hostListeners.get(target);
  return listeners && findListener(listeners, type, callback, capture);
}

/**
 * https://dom.spec.whatwg.org/#add-an-event-listener
 * Returns the listener of this identity that the list now has: this one, or the one that it repeats.
 */
export function addAnEventListener(
  listener: HostListener,
  defaultPassiveValue?: DefaultPassiveValue,
): HostListener | undefined {
  const { target, type, callback, signal } = listener;
  // 1. Left to the host: the warning in a service worker.
  // 2. A listener whose signal is aborted is not added.
  if (signal && signal.aborted) return undefined;
  // 3. Nor is one without a callback.
  if (!callback) return undefined;
  // 4. If `passive` is unset, it takes its default. False stays unset, so that the host's own default holds.
  if (listener.passive === undefined && defaultPassiveValue && defaultPassiveValue(type, target))
    listener.passive = true;
  // 5. Append the listener, unless the list has one of the same identity.
  const listeners = hostListeners.get(target) || hostListeners.set(target, createListenersByType());
  const existing = findListener(listeners, type, callback, listener.capture);
  if (existing && !isRemoved(existing)) return existing;
  appendListener(listeners, listener);
  // 6. If there is a signal, it gets abort steps. For a duplicate they would have nothing to remove.
  // 6.1. They remove this very listener.
  if (signal)
    listener.abortAlgorithm = onAbort(signal, () => removeAnEventListener(listener, true));
  return listener;
}

/** https://dom.spec.whatwg.org/#remove-an-event-listener */
export function removeAnEventListener(listener: HostListener, isAborted?: boolean): void {
  // 1. Left to the host: the warning in a service worker.
  // 2. Mark the listener as removed, and take it out of the list. Its signal and the host let go of it too.
  listener.removed = true;
  takeOutListener(hostListeners.get(listener.target)!, listener);
  unlink(listener.abortAlgorithm);
  if (listener.detach) listener.detach(isAborted);
}

/** `removed`, after catching up with an abort whose event has not reached us. */
export function isRemoved(listener: HostListener): boolean {
  if (listener.signal) adaptSignal(listener.signal);
  return listener.removed;
}
