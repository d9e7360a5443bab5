// `document.open()` erases the listeners of a window and its document without a word to us. It also
// makes a new root element, so our record of a listener holds only while the root is the same.
//
// Needed by: every engine whose listener methods we replace.
// Shown by: `identity/erased-by-open`
import type { Global } from '../../platform/realm.js';
import { findHostListener, removeHostListener, type HostListener } from '../../host/listeners.js';

/** A listener of a window or a document, with the root element that it was added under. */
type Rooted = HostListener & { root?: unknown };

/** Drops our record of the listener that this one would repeat, if that had another root. */
export function dropErasedTwin(global: Global, listener: Rooted): void {
  const { target } = listener;
  const root = ((target === global && global.document) || (target as Document)).documentElement;
  // Only a window and a document have one.
  if (root === undefined) return;
  listener.root = root;
  const twin: Rooted | undefined = findHostListener(listener, listener.capture);
  if (twin && twin.root !== root) removeHostListener(twin, false);
}
