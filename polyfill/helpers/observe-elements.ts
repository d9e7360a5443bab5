import { requireFunction } from './internal/checks.js';
import { offerEachMatch } from './internal/each-match.js';
import { ask } from './internal/predicates.js';
import { toSelector, validateQuery, type QueryOptions, type Selectors } from './internal/query.js';
import type { ElementOf } from './internal/selector-types.js';
import { callReporting, startWait, type Stop } from './internal/waiting.js';

/** Calls back once for each element that matches, now or later. Returns a function that stops. */
export function observeElements<
  Selector extends string,
  Found extends Element = ElementOf<Selector>,
>(
  selector: Selectors<Selector>,
  callback: (element: Found) => void,
  options?: QueryOptions<Found>,
): Stop;
export function observeElements<Found extends Element = HTMLElement>(
  selector: Selectors,
  callback: (element: Found) => void,
  options?: QueryOptions<Found>,
): Stop;
export function observeElements<Found extends Element>(
  selectors: Selectors,
  callback: (element: Found) => void,
  options: QueryOptions<Found> = {},
): Stop {
  const selector = toSelector(selectors);
  validateQuery('observeElements', selector, options);
  requireFunction(callback, 'observeElements: callback');
  const { predicate } = options;
  const wait = startWait(options);

  const check = offerEachMatch(wait, selector, options, (element) => {
    let isTaken = false;
    callReporting(() => {
      isTaken = !predicate || ask(predicate, element);
      if (isTaken) callback(element);
    });
    return isTaken;
  });
  // Not before we return, so that even the first callback can use the stop function.
  void Promise.resolve().then(() => check());
  return wait.stop;
}
