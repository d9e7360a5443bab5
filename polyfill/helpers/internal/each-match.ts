import { queryAll } from './dom.js';
import { watchTree } from './mutations.js';
import { stillMatches, targetOf, type QueryOptions } from './query.js';
import type { Wait } from './waiting.js';
import { createWeakTable } from './weak-table.js';

/**
 * Offers each match, now and later, until `take` has returned true for it. `take` must not throw.
 * Returns a function that looks again at once.
 */
export function offerEachMatch<Found extends Element>(
  wait: Wait,
  selector: string,
  options: QueryOptions<Found> & { waitForChildren?: boolean },
  take: (element: Found) => boolean,
): () => void {
  const target = targetOf(options);
  const taken = createWeakTable<boolean>();

  function check(): void {
    queryAll<Found>(target, selector).forEach((element) => {
      // A callback for an earlier one may have removed or changed it.
      if (wait.isActive() && !taken.get(element) && stillMatches(target, selector, element))
        taken.set(element, take(element));
    });
  }

  if (wait.isActive()) {
    const reconsiders = !!(options.predicate || options.waitForChildren);
    wait.onStop(watchTree(target, check, { selector, reconsiders }));
  }
  return check;
}
