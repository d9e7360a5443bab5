// What a predicate changes makes no predicate be asked again. Otherwise one that measures an
// element, as jQuery's `height()` does by changing its style, would be asked for ever.
import type { Stop } from './waiting.js';
import { EVERYTHING, watchTree } from './watch-tree.js';

/** Each takes a waiter's records from its observer, and acts on them only if they are news. */
let takers: ((isNews: boolean) => unknown)[] = [];

export function ask<Found>(predicate: (element: Found) => unknown, element: Found): boolean {
  takers.forEach((take) => take(true));
  try {
    return !!predicate(element);
  } finally {
    takers.forEach((take) => take(false));
  }
}

/** Calls `check` after any change, but not after a predicate's while `hasRefused()` holds. */
export function watchForNews(target: Node, check: () => void, hasRefused: () => boolean): Stop {
  const { stop, observer, notify } = watchTree(target, EVERYTHING, () => check());
  // Test doubles of the observer often lack this method.
  const take = (isNews: boolean): unknown =>
    hasRefused() && observer.takeRecords?.().length && isNews && Promise.resolve().then(notify);
  takers.push(take);
  return () => {
    takers = takers.filter((each) => each !== take);
    stop();
  };
}
