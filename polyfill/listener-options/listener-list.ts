// Engines do not show their listener lists, so we keep a copy, to know a duplicate when we see one.
import type { Realm } from '../platform/built-ins.js';
import type { ListenerSupport } from './detect.js';

/** The methods that we found in place, and what they understand. */
export interface Engine {
  realm: Realm;
  add: EventTarget['addEventListener'];
  remove: EventTarget['removeEventListener'];
  support: Partial<ListenerSupport>;
  useDefaultPassive: boolean;
}

/** A linked list: the engine keeps the order, and old ones are slow to shorten an array. */
export interface Link {
  following: Listener | undefined;
}

/** https://dom.spec.whatwg.org/#concept-event-listener */
export interface Listener extends Link {
  target: EventTarget;
  type: string;
  callback: EventListenerOrEventListenerObject | null;
  capture: boolean;
  once: boolean;
  passive: boolean | undefined;
  signal: AbortSignal | undefined;
  removed: boolean;
  /** Absent for a plain listener, which the engine holds as it is. */
  wrapping: Wrapping | undefined;
  /** The root element of the target's `page` when it was added. `document.open()` makes a new one. */
  root: Element | undefined;
}

export interface Wrapping {
  /** What the engine holds in place of the callback. */
  wrapper: EventListener;
  /** The target, or its stand-in. */
  holder: EventTarget;
  engine: Engine;
  /** How many calls of the callback are under way. */
  running: number;
  leaveSignal: (() => void) | undefined;
}

export interface TargetSlots {
  listeners: Link;
  /** Only for a target that we constructed: the engine's object that holds its listeners. */
  standIn?: (capture: boolean) => EventTarget;
  /** Only for a window or document, whose listeners `document.open()` erases. */
  page?: Document | undefined;
}

/** A listener's identity is its type, callback and capture. */
export function findListener(
  list: Link,
  type: string,
  callback: Listener['callback'],
  capture: boolean,
): Listener | undefined {
  let listener = list.following;
  while (
    listener &&
    !(listener.callback === callback && listener.type === type && listener.capture === capture)
  ) {
    listener = listener.following;
  }
  return listener;
}

export function link(list: Link, listener: Listener): void {
  listener.following = list.following;
  list.following = listener;
}

export function unlink(list: Link | undefined, listener: Listener): void {
  while (list && list.following !== listener) list = list.following;
  if (list) list.following = listener.following;
}
