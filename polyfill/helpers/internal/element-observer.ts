// One IntersectionObserver for all waiters, which exists only while some wait.
import { removeItem } from '../../platform/lists.js';
import type { Stop } from './waiting.js';
import { createWeakTable, type WeakTable } from './weak-table.js';

type Handler = (entry: IntersectionObserverEntry) => void;

let shared: { observer: IntersectionObserver; handlersOf: WeakTable<Handler[]> } | undefined;
let waiting = 0;

/** Before 58, Chromium has no `isIntersecting`, and never reports an element without an area. */
export const canObserveIntersection = (): boolean =>
  typeof IntersectionObserver === 'function' &&
  (typeof IntersectionObserverEntry !== 'function' ||
    'isIntersecting' in IntersectionObserverEntry.prototype);

function createShared(): NonNullable<typeof shared> {
  const handlersOf = createWeakTable<Handler[]>();
  const observer = new IntersectionObserver((entries) =>
    entries.forEach((entry) => {
      const handlers = handlersOf.get(entry.target)!;
      // An earlier handler may have stopped this one.
      handlers.slice().forEach((handle) => handlers.indexOf(handle) >= 0 && handle(entry));
    }),
  );
  return { observer, handlersOf };
}

/** `onEntry` must not throw. */
export function observeIntersection(element: Element, onEntry: Handler): Stop {
  const { observer, handlersOf } = (shared ||= createShared());
  const handlers = handlersOf.get(element) || [];
  handlersOf.set(element, handlers);
  // Only a new observation reports how things stand; an old one reports changes.
  if (handlers.push(onEntry) > 1) observer.unobserve(element);
  observer.observe(element);
  // Firefox 68 looks only when it draws a frame, which an idle page does not.
  window.requestAnimationFrame?.(() => {});
  waiting++;

  return () => {
    if (handlers.indexOf(onEntry) < 0) return;
    removeItem(handlers, onEntry);
    if (!handlers.length) observer.unobserve(element);
    if (!--waiting) {
      observer.disconnect();
      shared = undefined;
    }
  };
}
