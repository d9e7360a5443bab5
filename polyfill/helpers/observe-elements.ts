import { requireFunction } from './internal/checks.js';
import { watchTree } from './internal/mutations.js';
import { queryAll, targetOf, validateQuery, type QueryOptions } from './internal/query.js';
import { callReporting, startWait, type Stop } from './internal/waiting.js';
import { createWeakTable } from './internal/weak-table.js';

/** Calls back once for each element that matches, now or later. Returns a function that stops. */
export function observeElements<Found extends Element = HTMLElement>(
  selector: string,
  callback: (element: Found) => void,
  options: QueryOptions<Found> = {},
): Stop {
  validateQuery('observeElements', selector, options);
  requireFunction(callback, 'observeElements: callback');
  const { predicate } = options;
  const target = targetOf(options);
  const seen = createWeakTable<true>();
  const wait = startWait(options);

  function offer(element: Found): void {
    if (predicate && !predicate(element)) return;
    seen.set(element, true);
    callback(element);
  }
  function check(): void {
    queryAll<Found>(target, selector).forEach((element) => {
      if (wait.isActive() && !seen.get(element)) callReporting(offer, element);
    });
  }

  if (wait.isActive()) {
    wait.onStop(watchTree(target, check, { selector, reconsiders: !!predicate }));
    // Not before we return, so that even the first callback can use the stop function.
    void Promise.resolve().then(check);
  }
  return wait.stop;
}
