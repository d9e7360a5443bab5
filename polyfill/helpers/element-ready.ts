import { bind } from './bind.js';
import { watchTree } from './internal/mutations.js';
import { queryAll, targetOf, validateQuery, type QueryOptions } from './internal/query.js';
import { documentOf } from './internal/tree.js';
import { waitFor } from './internal/waiting.js';

export interface ElementReadyOptions<Found> extends QueryOptions<Found> {
  /** While the document loads, wait until the parser has passed the element's end tag. */
  waitForChildren?: boolean;
  /** Resolve with undefined if there is no match once the document is parsed. */
  stopOnDomReady?: boolean;
}

const isParsed = (node: Node): boolean => documentOf(node).readyState !== 'loading';

const isFollowed = (node: Node | null): boolean =>
  !!node && (!!node.nextSibling || isFollowed(node.parentNode));

/** Resolves with the first element that matches, now or later. */
export function elementReady<Found extends Element = HTMLElement>(
  selector: string,
  options?: ElementReadyOptions<Found> & { stopOnDomReady?: false },
): Promise<Found>;
export function elementReady<Found extends Element = HTMLElement>(
  selector: string,
  options: ElementReadyOptions<Found>,
): Promise<Found | undefined>;
export function elementReady<Found extends Element>(
  selector: string,
  options: ElementReadyOptions<Found> = {},
): Promise<Found | undefined> {
  const validate = (): void => validateQuery('elementReady', selector, options);

  return waitFor(options, validate, ({ resolve, step, onStop }) => {
    const { predicate, waitForChildren, stopOnDomReady } = options;
    const target = targetOf(options);
    let isOver = false;
    onStop(() => (isOver = true));

    function firstMatch(): Found | undefined {
      if (!predicate) return target.querySelector<Found>(selector) || undefined;
      let match: Found | undefined;
      queryAll<Found>(target, selector).some((element) => predicate(element) && (match = element));
      return match;
    }
    const check = step(() => {
      const match = firstMatch();
      const isReady = match
        ? !waitForChildren || isParsed(match) || isFollowed(match)
        : stopOnDomReady && isParsed(target);
      if (isReady) resolve(match);
    });

    check();
    if (isOver) return;
    onStop(watchTree(target, check, { selector, reconsiders: !!(predicate || waitForChildren) }));
    if ((waitForChildren || stopOnDomReady) && !isParsed(target)) {
      onStop(bind(documentOf(target), { type: 'DOMContentLoaded', listener: () => check() }));
    }
  });
}
