// Engines do not show their listener lists, so we keep a copy, to know a duplicate when we see one.
import { defineHidden } from '../platform/objects.js';

/** https://dom.spec.whatwg.org/#concept-event-listener */
export interface Listener {
  target: EventTarget;
  type: string;
  callback: EventListenerOrEventListenerObject | null;
  capture: boolean;
  once: boolean;
  passive: boolean | undefined;
  signal: AbortSignal | undefined;
  removed: boolean;
  /** What the engine holds in place of the callback. A plain listener has none. */
  wrapper: EventListener | undefined;
  /** Our listener for the signal's abort event. */
  abortSteps?: () => void;
  /** How many calls of the callback are under way. */
  running: number;
}

type ListHolder = EventTarget & { __onceListeners?: Listener[] };

/** A sealed target cannot hold a list of its own. */
const listenersOfSealedTargets: Listener[] = [];

/** The list lives on the target, so both are collected together without a WeakMap. */
export function ensureListenerList(target: ListHolder): Listener[] {
  if (!target.__onceListeners) defineHidden(target, '__onceListeners', []);
  return listenerList(target);
}

export const listenerList = (target: ListHolder): Listener[] =>
  target.__onceListeners || listenersOfSealedTargets;

/** A listener's identity is its type, callback and capture. */
export function findListener(
  target: EventTarget,
  type: string,
  callback: Listener['callback'],
  capture: boolean,
): Listener | undefined {
  const list = listenerList(target);
  for (let index = 0; index < list.length; index++) {
    const listener = list[index]!;
    if (
      listener.callback === callback &&
      listener.type === type &&
      listener.capture === capture &&
      listener.target === target
    ) {
      return listener;
    }
  }
  return undefined;
}
