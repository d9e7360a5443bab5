/// <reference lib="es2015.iterable" preserve="true" />
import { succeeds } from '../platform/values.js';
import { isElement, requireElement, requireFunction, requireSelector } from './internal/checks.js';
import { queryAll, toArray } from './internal/dom.js';
import { canObserveIntersection, observeIntersection } from './internal/element-observer.js';
import { intersectsViewport, isSvg } from './internal/intersects.js';
import { poll } from './internal/poll.js';
import type { ElementOf } from './internal/selector-types.js';
import { callReporting, startWait, type Stop, type WaitOptions } from './internal/waiting.js';
import { createWeakTable } from './internal/weak-table.js';

export type VisibleInput<Found> = string | Found | ArrayLike<Found> | Iterable<Found>;

function resolveElements<Found extends Element>(input: VisibleInput<Found>): Found[] {
  if (typeof input === 'string') {
    requireSelector(input, 'onceVisible');
    return queryAll<Found>(document, input);
  }
  const list = input as ArrayLike<Found> & Iterable<Found>;
  if (isElement(input)) return [input as Found];
  if (list && typeof list.length === 'number') return toArray(list);
  if (list && typeof Symbol === 'function' && list[Symbol.iterator]) return Array.from(list);
  throw new TypeError('onceVisible: elements must be a selector, an element or a list of them');
}

/** Some engines' observers never report an SVG shape. */
const isShape = (element: Element): boolean =>
  isSvg(element) && !!(element as SVGElement).ownerSVGElement;

/** Calls back once for each element, when it meets the viewport. Returns a function that stops. */
export function onceVisible<Selector extends string, Found extends Element = ElementOf<Selector>>(
  selector: Selector,
  callback: (element: Found) => void,
  options?: WaitOptions,
): Stop;
/** Before the lists, because a form and a select are lists too. */
export function onceVisible<Found extends Element>(
  element: Found,
  callback: (element: Found) => void,
  options?: WaitOptions,
): Stop;
export function onceVisible<Found extends Element = HTMLElement>(
  elements: VisibleInput<Found>,
  callback: (element: Found) => void,
  options?: WaitOptions,
): Stop;
export function onceVisible<Found extends Element>(
  elements: VisibleInput<Found>,
  callback: (element: Found) => void,
  options?: WaitOptions,
): Stop {
  const list = resolveElements(elements);
  list.forEach((element) => requireElement(element, 'onceVisible: each item'));
  requireFunction(callback, 'onceVisible: callback');
  const wait = startWait(options);
  const isWaiting = createWeakTable<boolean>();
  let remaining = 0;

  list.forEach((element) => {
    if (!wait.isActive() || isWaiting.get(element)) return;
    isWaiting.set(element, true);
    remaining++;
    function show(): void {
      if (!wait.isActive()) return;
      stopLooking();
      if (!--remaining) wait.stop();
      callReporting(() => callback(element));
    }
    const stopLooking =
      canObserveIntersection() && !isShape(element)
        ? observeIntersection(element, (entry) => entry.isIntersecting && show())
        : // A look throws for a page that has hidden its window from us, which is no other element's concern.
          poll(element, () => succeeds(() => intersectsViewport(element) && show()));
    wait.onStop(stopLooking);
  });
  if (!remaining) wait.stop();
  return wait.stop;
}
