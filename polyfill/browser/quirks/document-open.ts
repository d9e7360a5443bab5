// `document.open()` erases the listeners of a window and its document without a word to us. It also
// makes a new root element, so our record of a listener holds only while the root is the same.
//
// Needed by: every engine whose listener methods we replace.
// Shown by: `identity/erased-by-open`
import type { Global } from '../../platform/realm.js';

/** Undefined for every target but a window or a document. */
export const rootFor = (global: Global, target: EventTarget): unknown =>
  ((target === global && global.document) || (target as Document)).documentElement;
