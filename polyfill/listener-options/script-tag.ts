import type { Realm } from '../platform/realm.js';

/** Searches the document, because IE and module scripts have no `document.currentScript`. */
export const scriptTagAllowsDefaultPassive = (global: Realm): boolean =>
  !(global.document && global.document.querySelector('script[data-default-passive=false]'));
