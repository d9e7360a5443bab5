// Lists, without the methods that arrays inherit, which a page can replace.
import { indexOf, splice } from './built-ins.js';

export function forEach<Item>(
  list: ArrayLike<Item>,
  action: (item: Item, index: number) => unknown,
): void {
  for (let index = 0; index < list.length; index++) action(list[index]!, index);
}

export function append<Item>(list: Item[], item: Item): void {
  list[list.length] = item;
}

export const includes = <Item>(list: Item[], item: Item): boolean => indexOf.call(list, item) >= 0;

export function removeItem<Item>(list: Item[], item: Item): void {
  const index = indexOf.call(list, item);
  if (index >= 0) splice.call(list, index, 1);
}
