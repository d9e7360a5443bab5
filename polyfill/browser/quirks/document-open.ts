// `document.open()` erases the listeners of a window and its document without a word to us. It also
// makes a new root element, so our record of a listener holds only while the root is the same.
//
// Needed by: every engine whose listener methods we replace.
// Shown by: `identity/erased-by-open`
import { findListener, removeAnEventListener } from '../../dom/listener-list.js';
import type { List } from '../../platform/linked-list.js';
import type { Global } from '../../platform/realm.js';
import type { Listener } from '../../platform/schema.js';

/** Undefined for every target but a window or a document. */
export const rootFor = (global: Global, target: EventTarget): unknown =>
  ((target === global && global.document) || (target as Document)).documentElement;

/** Drops our record of the listener with this identity, if it dates from another root. */
export function forgetIfErased(
  list: List<Listener>,
  { type, callback, capture }: Listener,
  root: unknown,
): void {
  const earlier = findListener(list, type, callback, capture);
  if (earlier && earlier.attachment?.root !== root) removeAnEventListener(earlier);
}
