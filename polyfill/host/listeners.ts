// Our copy of a host's listener list, which no host shows. The host keeps its own, and dispatches.
import {
  addAnEventListener,
  isRemoved,
  removeAnEventListener,
  type Listener,
} from '../dom/listener-list.js';
import {
  createListenersByType,
  findListener,
  type Identity,
  type ListenersByType,
} from '../dom/listeners-by-type.js';
import { defineRecord } from '../platform/records.js';
import { succeeds } from '../platform/values.js';
import { callUserObjectOperation } from '../webidl/callbacks.js';

/** What a call names a listener by. */
export interface ListenerName extends Identity {
  target: EventTarget;
}

export interface HostListener extends Listener {
  /** The host holds a function of ours in place of the callback. */
  isWrapped: boolean;
  /** Takes back from the host what it will not drop by itself, once the listener has left our list. */
  detach: ((isAborted: boolean) => void) | undefined;
}

/** Gives the host a listener. `args` are the page's, and the result is that of the host's method. */
export type HandOver = (listener: HostListener, args: unknown[]) => unknown;

const hostListeners = defineRecord<ListenersByType<HostListener>>('hostListeners');

export const listOf = (target: EventTarget): ListenersByType<HostListener> =>
  hostListeners.get(target) || hostListeners.set(target, createListenersByType());

export function findHostListener(
  { target, type, callback }: ListenerName,
  capture: boolean,
): HostListener | undefined {
  const list = hostListeners.get(target);
  return list && findListener(list, type, callback, capture);
}

/** Notes a listener, and hands it over: to `addNew` if our list has taken it, and otherwise as it is. */
export function addHostListener(
  listener: HostListener,
  args: unknown[],
  addNew: HandOver,
  addUnchanged: HandOver,
): unknown {
  addAnEventListener(listener, removeAborted);
  if (!listener.next) {
    // The host ignores a null callback and a duplicate, unless it holds a wrapper in its place.
    const isOurs =
      listener.signal?.aborted || findHostListener(listener, listener.capture)?.isWrapped;
    return isOurs ? undefined : addUnchanged(listener, args);
  }
  try {
    return addNew(listener, args);
  } catch (error) {
    removeHostListener(listener, false);
    throw error;
  }
}

export function removeHostListener(listener: HostListener, isAborted: boolean): void {
  removeAnEventListener(listener);
  if (listener.detach) listener.detach(isAborted);
}

/** It can fail, as on a window that has gone to another origin, and the abort still goes on. */
const removeAborted = (listener: HostListener): unknown =>
  succeeds(() => removeHostListener(listener, true));

/** What `innerInvoke` of dom/dispatch.ts does for one listener, for a wrapper to do in the host's place. */
export function invokeWrapped(listener: HostListener, event: Event): unknown {
  if (isRemoved(listener)) return undefined;
  if (listener.once) removeHostListener(listener, false);
  // The host reports an exception. Old engines read the result, for `beforeunload`.
  return callUserObjectOperation(listener.callback!, listener.target, event);
}
