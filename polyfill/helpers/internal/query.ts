// What elementReady and the observers of elements share.
import { isParentNode, requireFunction, requireSelector } from './checks.js';
import type { WaitOptions } from './waiting.js';

export interface QueryOptions<Found = HTMLElement> extends WaitOptions {
  /** Look under this node. The default is the document. */
  target?: ParentNode;
  /** Matches for which this is falsy are passed over, until a later mutation. */
  predicate?: (element: Found) => unknown;
}

/** One selector, or several of which any may match. */
export type Selectors<Selector extends string = string> = Selector | readonly Selector[];

export const toSelector = (selectors: Selectors): string =>
  Array.isArray(selectors) ? selectors.join() : (selectors as string);

export const targetOf = ({ target }: QueryOptions<never>): ParentNode =>
  target === undefined ? document : target;

export function validateQuery(
  helper: string,
  selector: string,
  options: QueryOptions<never>,
): void {
  requireSelector(selector, helper);
  // A node here was meant as the target, and would otherwise pass for empty options.
  if (isParentNode(options) || !isParentNode(targetOf(options))) {
    throw new TypeError(helper + ': options.target must be an element, document or fragment');
  }
  if (options.predicate !== undefined) requireFunction(options.predicate, helper + ': predicate');
}
