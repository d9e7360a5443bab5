import type { Realm } from '../platform/built-ins.js';

/** Searches the document, because IE and module scripts have no `document.currentScript`. */
export const scriptTagAllowsDefaultPassive = ({ page, pageMethods }: Realm): boolean =>
  !(page && pageMethods.querySelector.call(page, 'script[data-default-passive=false]'));
