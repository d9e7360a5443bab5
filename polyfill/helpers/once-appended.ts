import { requireElement } from './internal/checks.js';
import { createPacer } from './internal/pacing.js';
import { isConnected } from './internal/tree.js';
import { waitFor, type WaitOptions } from './internal/waiting.js';
import { watchPlace } from './internal/watch-tree.js';

/** Resolves with the element when it is in a document, which may be now. */
export function onceAppended<Found extends Element>(
  element: Found,
  options?: WaitOptions,
): Promise<Found> {
  const validate = (): void => requireElement(element, 'onceAppended: element');

  return waitFor(options, validate, ({ resolve, onStop }) => {
    if (isConnected(element)) return resolve(element);
    const pace = createPacer();
    const check = (): unknown => isConnected(element) && pace(() => resolve(element));
    onStop(watchPlace(element, check));
  });
}
