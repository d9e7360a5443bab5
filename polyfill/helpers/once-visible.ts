import {
  isElement,
  requireElement,
  requireFunction,
  requireSelector,
  toArray,
} from './internal/checks.js';
import { sharedObserver } from './internal/element-observer.js';
import { intersectsViewport } from './internal/intersects.js';
import { poll } from './internal/poll.js';
import { callReporting, startWait, type Stop, type WaitOptions } from './internal/waiting.js';
import { createWeakTable } from './internal/weak-table.js';

export type VisibleInput<Found> = string | Found | ArrayLike<Found> | Iterable<Found>;

const observeIntersection = /* @__PURE__ */ sharedObserver<IntersectionObserverEntry>();

function resolveElements<Found extends Element>(input: VisibleInput<Found>): Found[] {
  if (typeof input === 'string') {
    requireSelector(input, 'onceVisible');
    return toArray(document.querySelectorAll<Found>(input));
  }
  const list = input as ArrayLike<Found> & Iterable<Found>;
  if (isElement(input)) return [input as Found];
  if (list && typeof list.length === 'number') return toArray(list);
  if (list && typeof Symbol === 'function' && list[Symbol.iterator]) return Array.from(list);
  throw new TypeError('onceVisible: elements must be a selector, an element or a list of them');
}

function watchVisibility(element: Element, onVisible: () => void): Stop {
  if (typeof IntersectionObserver === 'function') {
    return observeIntersection(IntersectionObserver, element, (entry) => {
      if (entry.isIntersecting) onVisible();
    });
  }
  return poll(() => {
    if (intersectsViewport(element)) onVisible();
  });
}

/** Calls back once for each element, when it meets the viewport. Returns a function that stops. */
export function onceVisible<Found extends Element = HTMLElement>(
  elements: VisibleInput<Found>,
  callback: (element: Found) => void,
  options?: WaitOptions,
): Stop {
  const list = resolveElements(elements);
  list.forEach((element) => requireElement(element, 'onceVisible: each item'));
  requireFunction(callback, 'onceVisible: callback');
  const wait = startWait(options);
  const listed = createWeakTable<true>();
  let remaining = 0;

  list.forEach((element) => {
    if (!wait.isActive() || listed.get(element)) return;
    listed.set(element, true);
    remaining++;
    const stop = watchVisibility(element, () => {
      if (!wait.isActive()) return;
      stop();
      if (!--remaining) wait.stop();
      callReporting(callback, element);
    });
    wait.onStop(stop);
  });
  if (!remaining) wait.stop();
  return wait.stop;
}
