// https://dom.spec.whatwg.org/#eventtarget-event-listener-list
import { createObject } from '../platform/built-ins.js';
import { createList, link, unlink, type Link, type List } from '../platform/linked-list.js';
import { addAbortAlgorithm, type SignalRecord } from './signal.js';

export type GetTheParent = (this: EventTarget, event: Event) => unknown;

export interface TargetRecord {
  /** The list, split by type, so that no call pays for listeners of another. */
  listeners: Record<string, List<Listener> | undefined>;
  /** The number of types there that have listeners, less the number that have none. */
  surplus: number;
  /** https://dom.spec.whatwg.org/#get-the-parent */
  getTheParent: GetTheParent | undefined;
}

/** https://dom.spec.whatwg.org/#concept-event-listener */
export interface Listener extends Link {
  type: string;
  callback: EventListenerOrEventListenerObject | null;
  capture: boolean;
  passive: boolean | undefined;
  once: boolean;
  signal: SignalRecord | undefined;
  removed: boolean;
  target: TargetRecord;
  /** Whoever holds the listener holds its target, which the record does not. See weak-dependents.ts. */
  owner: EventTarget;
  /** Its place among the signal's abort algorithms. */
  abortAlgorithm: Link | undefined;
}

declare module '../platform/records.js' {
  interface Records {
    target: TargetRecord;
  }
}

/** Engines make an object that inherits nothing from this one faster than an object without a prototype. */
const NO_TYPES: object = createObject(null);

export const createTargetRecord = (): TargetRecord => ({
  listeners: createObject(NO_TYPES),
  surplus: 0,
  getTheParent: undefined,
});

/** A listener's identity is its type, callback and capture. */
export function findListener(
  target: TargetRecord,
  type: string,
  callback: Listener['callback'],
  capture: boolean,
): Listener | undefined {
  const list = target.listeners[type];
  for (let each = (list && list.next) as Listener; each !== list; each = each.next as Listener)
    if (each.callback === callback && each.capture === capture) return each;
  return undefined;
}

/** https://dom.spec.whatwg.org/#add-an-event-listener */
export function addAnEventListener(listener: Listener): void {
  const { target, type, callback, signal } = listener;
  // 1. Left out: the warning in a service worker.
  // 2. A listener whose signal is aborted is not added.
  if (signal && signal.aborted) return;
  // 3. Nor is one without a callback.
  if (!callback) return;
  // 4. If `passive` is unset, it takes its default. That is true only on a window and some of its nodes.
  listener.passive ??= false;
  // 5. Append the listener, unless the list has one of the same identity.
  const existing = findListener(target, type, callback, listener.capture);
  if (existing && !isRemoved(existing)) return;
  const list = target.listeners[type];
  target.surplus += !list ? 1 : list.next === list ? 2 : 0;
  link(list || (target.listeners[type] = createList()), listener);
  // 6. If there is a signal, it gets abort steps. For a duplicate they would have nothing to remove.
  // 6.1. They remove this very listener.
  if (signal)
    listener.abortAlgorithm = addAbortAlgorithm(signal, () => removeAnEventListener(listener));
}

/** https://dom.spec.whatwg.org/#remove-an-event-listener */
export function removeAnEventListener(listener: Listener): void {
  const isLastOfItsType = listener.next === listener.previous;
  // 1. Left out: the warning in a service worker.
  // 2. Mark the listener as removed, and take it out of the list. Its signal lets go of it too.
  listener.removed = true;
  unlink(listener);
  unlink(listener.abortAlgorithm);
  if (isLastOfItsType && (listener.target.surplus -= 2) < 0) dropEmptyTypes(listener.target);
}

/**
 * In V8 and Hermes, to delete one key again and again takes longer the more keys there are. So the
 * empty types go together, once they outnumber the others. That is at once if there are no others.
 */
function dropEmptyTypes(target: TargetRecord): void {
  const { listeners } = target;
  target.listeners = createObject(NO_TYPES);
  target.surplus = 0;
  for (const type in listeners) {
    const list = listeners[type]!;
    if (list.next === list) continue;
    target.listeners[type] = list;
    target.surplus++;
  }
}

/** `removed`, after catching up with an abort whose event has not reached us. */
export function isRemoved(listener: Listener): boolean {
  listener.signal?.catchUp?.();
  return listener.removed;
}
