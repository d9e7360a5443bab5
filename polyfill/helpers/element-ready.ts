import { query, queryAll } from './internal/dom.js';
import type { NotInferred } from './internal/not-inferred.js';
import { createPacer } from './internal/pacing.js';
import { parserOf, type ParsingOptions } from './internal/parsing.js';
import { ask } from './internal/predicates.js';
import {
  targetOf,
  toSelector,
  validateQuery,
  type QueryOptions,
  type Selectors,
} from './internal/query.js';
import type { ElementOf, WithTags } from './internal/selector-types.js';
import { waitFor } from './internal/waiting.js';
import { watchContents } from './internal/watch-tree.js';

export interface ElementReadyOptions<Found = HTMLElement>
  extends QueryOptions<Found>, ParsingOptions {}

/** element-ready's name for them. As there, the predicate may take a narrower element. */
export interface Options<Found = HTMLElement> extends ElementReadyOptions<Found> {
  predicate?(this: void, element: Found): unknown;
}

/** The selector decides the type, and not a predicate, which may take any HTML element. */
export type OptionsFor<Found> = ElementReadyOptions<NonNullable<NotInferred<Found>>>;

type Forever = { stopOnDomReady?: false };

/** So that the result can be assigned to a variable that may also be empty. */
type Maybe = Element | null | undefined;

/** Resolves with the first element that matches, now or later. */
export function elementReady<Selector extends string>(
  selector: WithTags<Selector>,
  options?: OptionsFor<ElementOf<Selector>> & Forever,
): Promise<ElementOf<Selector>>;
export function elementReady<Selector extends string>(
  selector: WithTags<Selector>,
  options?: OptionsFor<ElementOf<Selector>>,
): Promise<ElementOf<Selector> | undefined>;
export function elementReady<Selector extends string, Found extends Maybe = ElementOf<Selector>>(
  selector: Selectors<Selector>,
  options?: OptionsFor<Found> & Forever,
): Promise<Found>;
export function elementReady<Selector extends string, Found extends Maybe = ElementOf<Selector>>(
  selector: Selectors<Selector>,
  options?: OptionsFor<Found>,
): Promise<Found | undefined>;
export function elementReady<Found extends Element = HTMLElement>(
  selector: Selectors,
  options?: ElementReadyOptions<Found> & Forever,
): Promise<Found>;
export function elementReady<Found extends Element = HTMLElement>(
  selector: Selectors,
  options?: ElementReadyOptions<Found>,
): Promise<Found | undefined>;
export function elementReady<Found extends Element = HTMLElement>(
  selector: Selectors,
  options?: Options,
): Promise<Found | undefined>;
export function elementReady<Found extends Element>(
  selectors: Selectors,
  options: Options<Element> = {},
): Promise<Found | undefined> {
  const selector = toSelector(selectors);
  const validate = (): void => validateQuery('elementReady', selector, options);

  return waitFor(options, validate, ({ resolve, step, isActive, onStop }) => {
    const { predicate, waitForChildren, stopOnDomReady } = options;
    const target = targetOf(options);
    const parser = parserOf(target);
    const pace = createPacer();
    const givesUp = (): unknown => stopOnDomReady && parser.isDone();
    let hasRefused = false;

    function candidates(): Found[] {
      const found = predicate
        ? queryAll<Found>(target, selector)
        : [query<Found>(target, selector)!];
      hasRefused = !!predicate && !!found[0];
      return found;
    }
    const judge = step((found: Found[]) => {
      let match: Found | undefined;
      found.some((element) => (!predicate || ask(predicate, element)) && (match = element));
      if (match ? !waitForChildren || parser.hasPassed(match) : givesUp()) resolve(match);
    });
    const check = step(() => {
      const found = candidates();
      if (found[0] || givesUp()) pace(() => judge(found));
    });

    judge(candidates());
    if (!isActive()) return;
    if (waitForChildren || stopOnDomReady) onStop(parser.watch(check, waitForChildren));
    onStop(
      watchContents(
        target,
        () => check(),
        () => hasRefused,
      ),
    );
  });
}
