import { removeItem } from '../../platform/lists.js';
import type { Stop } from './waiting.js';
import { createWeakTable, type WeakTable } from './weak-table.js';

interface ElementObserver {
  observe(element: Element): void;
  unobserve(element: Element): void;
  disconnect(): void;
}
type ObserverClass<Entry> = new (deliver: (entries: Entry[]) => void) => ElementObserver;
type Observe<Entry> = (
  Observer: ObserverClass<Entry>,
  element: Element,
  onEntry: (entry: Entry) => void,
) => Stop;

/** One IntersectionObserver or ResizeObserver for all waiters, which exists only while some wait. */
export function sharedObserver<Entry extends { target: Element }>(): Observe<Entry> {
  let handlersOf: WeakTable<((entry: Entry) => void)[]>;
  let observer: ElementObserver | undefined;
  let waiting = 0;

  return (Observer, element, onEntry) => {
    handlersOf ||= createWeakTable();
    const shared = (observer ||= new Observer((entries) =>
      entries.forEach((entry) =>
        handlersOf
          .get(entry.target)!
          .slice()
          .forEach((handle) => handle(entry)),
      ),
    ));
    const handlers = handlersOf.get(element) || [];
    handlersOf.set(element, handlers);
    if (handlers.push(onEntry) === 1) shared.observe(element);
    waiting++;

    return () => {
      if (handlers.indexOf(onEntry) < 0) return;
      removeItem(handlers, onEntry);
      if (!handlers.length) shared.unobserve(element);
      if (!--waiting) {
        shared.disconnect();
        observer = undefined;
      }
    };
  };
}
