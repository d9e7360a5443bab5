import { requireElement } from './internal/checks.js';
import { canObserveIntersection, observeIntersection } from './internal/element-observer.js';
import { hasBox } from './internal/intersects.js';
import { poll } from './internal/poll.js';
import { waitFor, type WaitOptions } from './internal/waiting.js';

/** Resolves with the element when it has a box, of any size, which may be now. */
export function onceLaidOut<Found extends Element>(
  element: Found,
  options?: WaitOptions,
): Promise<Found> {
  const validate = (): void => requireElement(element, 'onceLaidOut: element');

  return waitFor(options, validate, ({ resolve, step, onStop }) => {
    if (hasBox(element)) return resolve(element);
    const check = step(() => {
      if (hasBox(element)) resolve(element);
    });
    // Quicker than the timer for a box in view. A ResizeObserver would make the page report a
    // "loop" error whenever a callback, ours or its own, shows the element.
    if (canObserveIntersection()) onStop(observeIntersection(element, () => check()));
    onStop(poll(element, check));
  });
}
