// Lists of waiters. A list that outlives a view, as the document's and the timer's do, holds them weakly.
import { endWatch, OwnWeakRef, watchCollection } from '../../platform/collection.js';
import {
  createList,
  isEmpty,
  link,
  unlink,
  type Link,
  type List,
} from '../../platform/linked-list.js';
import { createWeakTable, type WeakTable } from './weak-table.js';

export type Stop = () => void;

export interface Member<Item> extends Link {
  item: { deref(): Item | undefined };
}

export type Members<Item> = List<Member<Item>>;

export const strongly = <Item>(item: Item): Member<Item>['item'] => ({ deref: () => item });

export const weakly = <Item extends object>(item: Item): Member<Item>['item'] =>
  OwnWeakRef ? new OwnWeakRef(item) : strongly(item);

/** Calls `onEmpty` if the item is the last to leave. */
export function join<Item>(
  members: Members<Item>,
  item: Member<Item>['item'],
  onEmpty?: Stop,
): Stop {
  const member = link(members, { item, next: undefined });
  return () => {
    if (!member.next) return;
    unlink(member);
    if (onEmpty && isEmpty(members)) onEmpty();
  };
}

/** The item also leaves when it is collected, so `onEmpty` must not refer to it. */
export function joinWeakly<Item extends object>(
  members: Members<Item>,
  item: Item,
  onEmpty: Stop,
): Stop {
  if (!OwnWeakRef) return join(members, strongly(item), onEmpty);
  const target = new OwnWeakRef(item);
  const watch = { target, run: join(members, target, onEmpty) };
  watchCollection(watch);
  return () => endWatch(watch);
}

/** A copy, since a waiter may start or stop others while we go through them. */
export function snapshotOf<Item>(members: Members<Item>): Member<Item>[] {
  const copy: Member<Item>[] = [];
  for (let each: Link = members.next; each !== members; each = each.next!)
    copy.push(each as Member<Item>);
  return copy;
}

/** Nothing, once it has left its list. */
export const itemOf = <Item>(member: Member<Item>): Item | undefined =>
  member.next && member.item.deref();

export const forEachMember = <Item>(
  members: Members<Item>,
  action: (item: Item) => unknown,
): void =>
  snapshotOf(members).forEach((member) => {
    const item = itemOf(member);
    if (item) action(item);
  });

export function joinAt<Item>(table: WeakTable<Members<Item>>, key: object, item: Item): Stop {
  if (!table.get(key)) table.set(key, createList());
  return join(table.get(key)!, strongly(item));
}

let kept: WeakTable<Members<unknown>> | undefined;

/** Keeps the item for as long as the node lives. */
export const keepWith = (node: Node, item: unknown): Stop =>
  joinAt((kept ||= createWeakTable()), node, item);
