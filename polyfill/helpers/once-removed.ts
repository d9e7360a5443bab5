import { succeeds } from '../platform/values.js';
import { bind } from './bind.js';
import { afterMicrotasks } from './internal/after-microtasks.js';
import { requireElement } from './internal/checks.js';
import { createPacer } from './internal/pacing.js';
import { documentOf, isConnected, viewOf } from './internal/tree.js';
import { waitFor, type Stop, type WaitOptions } from './internal/waiting.js';
import { watchPlace } from './internal/watch-tree.js';

/** Calls `check` when a frame around the document may have been removed, or has loaded another. */
function watchFrames(inner: Document, check: () => void): Stop[] {
  // When our own frame goes, so does everything that waits for us.
  if (inner === document) return [];
  let frame: Element | null | undefined;
  // Old engines throw for a frame of another origin.
  succeeds(() => (frame = viewOf(inner)!.frameElement));
  return frame
    ? [watchPlace(frame, check), bind(frame, { type: 'load', listener: () => check() })].concat(
        watchFrames(documentOf(frame), check),
      )
    : [];
}

/** Resolves with the element when a task ends with it in no document, or in one whose frame has gone. */
export function onceRemoved<Found extends Element>(
  element: Found,
  options?: WaitOptions,
): Promise<Found> {
  const validate = (): void => requireElement(element, 'onceRemoved: element');

  return waitFor(options, validate, ({ resolve, step, onStop }) => {
    const pace = createPacer();
    const finish = (): void => pace(() => resolve(element));
    let timer: ReturnType<typeof setTimeout> | undefined;
    /** The event whose listener left it removed. A later listener of the same may put it back. */
    let removedDuring: Event | undefined;

    /** The latest of its documents that had a window. */
    let shown: Document | undefined;
    const isPresent = (): boolean =>
      isConnected(element) && (documentOf(element) !== shown || !!viewOf(shown));

    const confirm = step(() => {
      if (!isPresent()) finish();
      timer = removedDuring = undefined;
    });
    const confirmUnlessListening = step(() => {
      if (isPresent()) return;
      removedDuring = window.event;
      if (removedDuring) timer ??= setTimeout(confirm);
      else finish();
    });
    // Observers run between microtasks, when a move may be only half done.
    const check: () => void = step(() => {
      const document = documentOf(element);
      if (document !== shown && viewOf(document))
        watchFrames((shown = document), check).forEach(onStop);
      if (removedDuring && removedDuring !== window.event) finish();
      else if (isPresent()) removedDuring = undefined;
      else afterMicrotasks(confirmUnlessListening);
    });

    onStop(watchPlace(element, check));
    onStop(() => clearTimeout(timer));
    check();
  });
}
