// A listener list, split by type, so that no call pays for the listeners of another.
import { createList, link, unlink, type Link, type List } from '../platform/linked-list.js';
import { emptyObject } from '../platform/records.js';

/** A listener's identity is its type, callback and capture. */
export interface Identity extends Link {
  type: string;
  callback: EventListenerOrEventListenerObject | null;
  capture: boolean;
}

export interface ListenersByType<Listener extends Identity> {
  lists: Record<string, List<Listener> | undefined>;
  /** How many lists there are, and how many of them have no listener. */
  types: number;
  emptyTypes: number;
}

export const createListenersByType = <Listener extends Identity>(): ListenersByType<Listener> => ({
  lists: emptyObject(),
  types: 0,
  emptyTypes: 0,
});

/** In the oldest WebKits, no object can have a member of this name. */
export const keyOf = (type: string): string => (type === '__proto__' ? '.__proto__' : type);

const isEmpty = (list: List<Identity>): boolean => list.next === list;

export function findListener<Listener extends Identity>(
  listeners: ListenersByType<Listener>,
  type: string,
  callback: Identity['callback'],
  capture: boolean,
): Listener | undefined {
  const list = listeners.lists[keyOf(type)];
  if (!list) return undefined;
  for (let each = list.next as Listener; each !== list; each = each.next as Listener)
    if (each.callback === callback && each.capture === capture) return each;
  return undefined;
}

export function appendListener<Listener extends Identity>(
  listeners: ListenersByType<Listener>,
  listener: Listener,
): void {
  const key = keyOf(listener.type);
  const list = listeners.lists[key];
  if (!list) listeners.types++;
  else if (isEmpty(list)) listeners.emptyTypes--;
  link(list || (listeners.lists[key] = createList()), listener);
}

/** Does nothing to a listener that has been taken out already. */
export function takeOutListener(listeners: ListenersByType<Identity>, listener: Identity): void {
  if (!listener.next) return;
  // In a ring, only the last item has the same link on both sides.
  if (listener.next === listener.previous) listeners.emptyTypes++;
  unlink(listener);
  if (listeners.emptyTypes > listeners.types / 2) dropEmptyTypes(listeners);
}

/**
 * In V8 and Hermes, to delete one key again and again takes longer the more keys there are. So the
 * empty types go together, once they outnumber the others. That is at once if there are no others.
 */
function dropEmptyTypes(listeners: ListenersByType<Identity>): void {
  const { lists } = listeners;
  listeners.lists = emptyObject();
  listeners.types -= listeners.emptyTypes;
  listeners.emptyTypes = 0;
  for (const type in lists) if (!isEmpty(lists[type]!)) listeners.lists[type] = lists[type];
}
