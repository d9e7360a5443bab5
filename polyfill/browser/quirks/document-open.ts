// `document.open()` erases the listeners of a window and its document without a word to us. It also
// makes a new root element, so our record of a listener holds only while the root is the same.
//
// Needed by: every engine whose listener methods we replace.
// Shown by: `identity/erased-by-open`
import type { Global } from '../../platform/realm.js';
import { findHostListener, removeAnEventListener } from '../../signals/host-listeners.js';
import type { BrowserListener } from '../listeners/listener.js';

/** Drops our record of the listener that this one would repeat, if that had another root. */
export function dropErasedTwin(global: Global, listener: BrowserListener): void {
  const { target, type, callback, capture } = listener;
  const document = (target === global && global.document) || (target as Document);
  // Only a window and a document have one.
  const root = (listener.root = document.documentElement);
  const twin = root !== undefined && findHostListener(target, type, callback, capture);
  if (twin && (twin as BrowserListener).root !== root) removeAnEventListener(twin);
}
