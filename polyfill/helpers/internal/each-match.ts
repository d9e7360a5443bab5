import { matches, queryAll, read } from './dom.js';
import { createPacer } from './pacing.js';
import { targetOf, type QueryOptions } from './query.js';
import { reachOf } from './selector-reach.js';
import { contains } from './tree.js';
import type { Stop, Wait } from './waiting.js';
import { watchMatches } from './watch-matches.js';
import { watchContents } from './watch-tree.js';
import { createWeakTable } from './weak-table.js';

const TAKEN = -1;

/**
 * Offers each match, now and later, until `take` has returned true for it. `take` must not throw.
 * Returns a function that looks again at once, and calls `after` when it has made its offers.
 */
export function offerEachMatch<Found extends Element>(
  wait: Wait,
  selector: string,
  options: QueryOptions<Found>,
  take: (element: Found) => boolean,
): (after?: Stop) => void {
  const target = targetOf(options);
  const reach = reachOf(selector);
  const pace = createPacer();
  /** TAKEN, or the turn in which the element was refused. Each new turn offers those again. */
  const verdicts = createWeakTable<number>();
  let turn = 0;
  let stopRetrying: Stop | undefined;

  function isNew(element: Found): boolean {
    const verdict = verdicts.get(element);
    return verdict !== TAKEN && verdict !== turn;
  }

  /** In tree order. Gives nothing where a query of the whole target is the better way. */
  function findIn(places: Node[]): Found[] | undefined {
    const found: Found[] = [];
    let last: Element | undefined;
    const isInOrder = places.every((place) => {
      const element = place as Found;
      if (!contains(target, place)) return !contains(place, target);
      if (place === target) return false;
      const count = found.length;
      if (isNew(element) && matches(element, selector)) found.push(element);
      if (read(element, 'firstChild'))
        queryAll<Found>(element, selector).forEach((each) => isNew(each) && found.push(each));
      const follows = !!last && read(last, 'nextElementSibling') === element;
      if (follows || found.length > count) last = element;
      return follows || !count || found.length === count;
    });
    return isInOrder ? found : undefined;
  }

  /** A callback for an earlier element may have removed or changed this one. */
  function isStillMatch(element: Found, classWhenFound: unknown): boolean {
    if (!contains(target, element)) return false;
    if (!reach.usesSiblings && !reach.usesAnything) return matches(element, selector);
    // Testing one element against such a selector can cost as much as a whole query.
    return (
      read(element, 'className') === classWhenFound ||
      queryAll(target, selector).indexOf(element) >= 0
    );
  }

  function search(places?: Node[]): void {
    if (!wait.isActive()) return;
    const found =
      (turn && places && findIn(places)) || queryAll<Found>(target, selector).filter(isNew);
    const classes = found.map((element) => read(element, 'className'));
    // If the offer is postponed, an element that has gone by then was still there to be seen.
    let isLate = false;
    const offer = (element: Found, index: number): void => {
      if (!wait.isActive() || !isNew(element)) return;
      if (index && !isLate && !isStillMatch(element, classes[index])) return;
      const isTaken = take(element);
      verdicts.set(element, isTaken ? TAKEN : turn);
      if (!isTaken && wait.isActive())
        stopRetrying ||= watchContents(
          target,
          () => retry(),
          () => true,
        );
    };
    if (found.length) pace(() => found.forEach(offer));
    isLate = true;
  }

  function retry(after?: Stop): void {
    stopRetrying?.();
    stopRetrying = undefined;
    turn++;
    search();
    if (after) pace(after);
  }

  if (wait.isActive()) wait.onStop(watchMatches(target, { selector, reach, search }));
  wait.onStop(() => stopRetrying?.());
  return retry;
}
