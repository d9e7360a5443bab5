// A listener list, split by type, so that no call pays for the listeners of another.
import { OwnWeakMap } from '../platform/built-ins.js';
import {
  createList,
  isEmpty,
  link,
  unlink,
  type Link,
  type List,
} from '../platform/linked-list.js';
import { emptyObject } from '../platform/records.js';

/** A listener's identity is its type, callback and capture. */
export interface Identity extends Link {
  type: string;
  callback: EventListenerOrEventListenerObject | null;
  capture: boolean;
}

interface ListOfType<Listener extends Identity> extends List<Listener> {
  /** A long list has its listeners by their callbacks too: first the bubbling ones, then the capturing. */
  index?: WeakMap<object, Listener>[];
}

const LONGEST_SEARCH = 16;

export interface ListenersByType<Listener extends Identity> {
  lists: Record<string, ListOfType<Listener> | undefined>;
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

export function findListener<Listener extends Identity>(
  listeners: ListenersByType<Listener>,
  type: string,
  callback: Identity['callback'],
  capture: boolean,
): Listener | undefined {
  const list = listeners.lists[keyOf(type)];
  if (!list) return undefined;
  if (list.index) return list.index[+capture]!.get(callback!);
  let searched = 0;
  for (let each = list.next as Listener; each !== list; each = each.next as Listener, searched++)
    if (each.callback === callback && each.capture === capture) return each;
  if (searched > LONGEST_SEARCH && OwnWeakMap) {
    list.index = [new OwnWeakMap(), new OwnWeakMap()];
    for (let each = list.next as Listener; each !== list; each = each.next as Listener)
      addToIndex(list, each);
  }
  return undefined;
}

const addToIndex = <Listener extends Identity>(
  { index }: ListOfType<Listener>,
  listener: Listener,
): unknown => index && index[+listener.capture]!.set(listener.callback!, listener);

export function appendListener<Listener extends Identity>(
  listeners: ListenersByType<Listener>,
  listener: Listener,
): void {
  const key = keyOf(listener.type);
  let list = listeners.lists[key];
  if (!list) {
    list = listeners.lists[key] = createList() as ListOfType<Listener>;
    list.index = undefined;
    listeners.types++;
  } else if (isEmpty(list)) listeners.emptyTypes--;
  addToIndex(list, link(list, listener));
}

/** Does nothing to a listener that has been taken out already. */
export function takeOutListener(listeners: ListenersByType<Identity>, listener: Identity): void {
  if (!listener.next) return;
  const { index } = listeners.lists[keyOf(listener.type)]!;
  if (index) index[+listener.capture]!.delete(listener.callback!);
  // In a ring, only the last item has the same link on both sides.
  if (listener.next === listener.previous) listeners.emptyTypes++;
  unlink(listener);
  if (listeners.types > 1 && listeners.emptyTypes > listeners.types / 2) dropEmptyTypes(listeners);
}

/**
 * In V8 and Hermes, to delete one key again and again takes longer the more keys there are. So the
 * empty types go together, once they are most of the types. A target's only list stays, since
 * a page often adds a listener of the same type again.
 */
function dropEmptyTypes(listeners: ListenersByType<Identity>): void {
  const { lists } = listeners;
  listeners.lists = emptyObject();
  listeners.types -= listeners.emptyTypes;
  listeners.emptyTypes = 0;
  for (const type in lists) if (!isEmpty(lists[type]!)) listeners.lists[type] = lists[type];
}
