import { requireElement } from './internal/checks.js';
import { sharedObserver } from './internal/element-observer.js';
import { hasBox } from './internal/intersects.js';
import { poll } from './internal/poll.js';
import { waitFor, type WaitOptions } from './internal/waiting.js';

const observeSize = /* @__PURE__ */ sharedObserver<ResizeObserverEntry>();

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
    // A ResizeObserver answers before the next paint, but says nothing of inline or empty boxes.
    if (typeof ResizeObserver === 'function')
      onStop(observeSize(ResizeObserver, element, () => check()));
    onStop(poll(check));
  });
}
