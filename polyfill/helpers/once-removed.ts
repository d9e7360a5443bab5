import { afterMicrotasks } from './internal/after-microtasks.js';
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
    /** The event whose listener left it removed. A later listener of the same may put it back. */
    let removedDuring: Event | undefined;

    const confirm = step(() => {
      if (!isConnected(element)) resolve(element);
      timer = removedDuring = undefined;
    });
    const confirmUnlessListening = step(() => {
      if (isConnected(element)) return;
      removedDuring = window.event;
      if (removedDuring) timer ??= setTimeout(confirm);
      else resolve(element);
    });
    // Observers run between microtasks, when a move may be only half done.
    const check = step(() => {
      if (removedDuring && removedDuring !== window.event) resolve(element);
      else if (isConnected(element)) removedDuring = undefined;
      else afterMicrotasks(confirmUnlessListening);
    });

    onStop(watchTree(element, check));
    onStop(() => clearTimeout(timer));
    check();
  });
}
