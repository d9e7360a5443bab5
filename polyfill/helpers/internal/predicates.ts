// What a predicate changes makes no predicate be asked again. Otherwise one that measures an
// element, as jQuery's `height()` does by changing its style, would be asked for ever.
import { setChangesAside } from './root-observer.js';
import { rootsOf } from './tree.js';

export function ask<Found extends Element>(
  predicate: (element: Found) => unknown,
  element: Found,
): boolean {
  const roots = rootsOf(element);
  roots.forEach((root) => setChangesAside(root, true));
  try {
    return !!predicate(element);
  } finally {
    roots.forEach((root) => setChangesAside(root, false));
  }
}
