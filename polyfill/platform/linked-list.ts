// A list as a ring of links, so that removing an item takes no search.

export interface Link {
  previous?: Link;
  next?: Link;
}

/** The link that closes the ring. Every other link is an item. */
export interface List<Item extends Link> {
  previous: Item | List<Item>;
  next: Item | List<Item>;
}

export function createList<Item extends Link>(): List<Item> {
  const list: Link = { previous: undefined, next: undefined };
  return (list.previous = list.next = list) as List<Item>;
}

export const isEmpty = (list: List<Link>): boolean => list.next === list;

export function link<Item extends Link>(list: List<Item>, item: Item): Item {
  item.previous = list.previous;
  item.next = list;
  return (list.previous = list.previous.next = item);
}

/** Does nothing to an item that is in no list. */
export function unlink(item: Link): void {
  if (!item.next) return;
  item.previous!.next = item.next;
  item.next.previous = item.previous;
  item.previous = item.next = undefined;
}

/** Empties the list in order. `action` may remove later items. */
export function drain<Item extends Link>(
  list: List<Item> | undefined,
  action: (item: Item) => unknown,
): void {
  while (list && !isEmpty(list)) {
    const item = list.next as Item;
    unlink(item);
    action(item);
  }
}
