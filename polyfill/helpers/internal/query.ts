// What elementReady and observeElements share.
import { isParentNode, requireFunction, requireSelector, toArray } from './checks.js';
import type { WaitOptions } from './waiting.js';

export interface QueryOptions<Found> extends WaitOptions {
  /** Look under this node. The default is the document. */
  target?: ParentNode;
  /** Matches for which this is falsy are passed over, until a later mutation. */
  predicate?: (element: Found) => unknown;
}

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

export const queryAll = <Found extends Element>(target: ParentNode, selector: string): Found[] =>
  toArray(target.querySelectorAll<Found>(selector));
