// Lets a waiter look at what has changed instead of at the whole tree.
import { matches, query, read } from './dom.js';

/**
 * Whether only an element and its ancestors decide a match. Then a new match can only be in a
 * subtree that was inserted, or whose top had an attribute changed.
 */
export const isLocal = (selector: string): boolean => !/[+:&]|~(?!=)/.test(selector);

/** Beyond this many subtrees, one query of the whole tree is cheaper. */
const MOST_SUBTREES = 200;

export function mayHaveNewMatch(changed: Element[], selector: string): boolean {
  return (
    changed.length > MOST_SUBTREES ||
    changed.some(
      (element) =>
        matches(element, selector) || (!!read(element, 'firstChild') && !!query(element, selector)),
    )
  );
}
