/** One turn of work, for `items` items. It throws if the contender does the work wrongly. */
export interface Turn {
  items: number;
  run(this: void): unknown;
}

export interface Operation {
  /** What a page may usually have. It is also tried at ten times that. */
  size: number;
  prepare(this: void, size: number): Turn;
}

export type Operations = Record<string, Operation>;

/** For work whose every item is new. */
export const eachTime = (size: number, run: (size: number) => unknown): Operation => ({
  size,
  prepare: (items) => ({ items, run: () => run(items) }),
});

export function listOf<Item>(size: number, make: (index: number) => Item): Item[] {
  const items: Item[] = [];
  while (items.length < size) items.push(make(items.length));
  return items;
}

export function expectCount(actual: number, wanted: number): void {
  if (actual !== wanted) throw new Error(`${actual} calls came, not ${wanted}`);
}
