import { requireElement } from './internal/checks.js';
import { watchTree } from './internal/mutations.js';
import { isConnected } from './internal/tree.js';
import { waitFor, type WaitOptions } from './internal/waiting.js';

/** Resolves with the element when a task ends with it in no document. That may be this task. */
export function onceRemoved<Found extends Element>(
  element: Found,
  options?: WaitOptions,
): Promise<Found> {
  const validate = (): void => requireElement(element, 'onceRemoved: element');

  return waitFor(options, validate, ({ resolve, step, onStop }) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let stopWatching = (): void => {};

    /** Watches anew, since the element may have come back in a tree that we did not observe. */
    function watch(): void {
      const stopBefore = stopWatching;
      stopWatching = watchTree(element, check);
      stopBefore();
    }
    const confirm = step(() => {
      timer = undefined;
      if (isConnected(element)) watch();
      else resolve(element);
    });
    // Observers run between microtasks, when a move may be only half done.
    const check = step(() => {
      if (timer === undefined && !isConnected(element)) timer = setTimeout(confirm);
    });

    watch();
    check();
    onStop(() => {
      clearTimeout(timer);
      stopWatching();
    });
  });
}
