import { objectToString, type Realm } from '../platform/built-ins.js';

// Named images and forms can hide any member of a document, such as `nodeType` and `body`.
const isDocument = (value: unknown): boolean => /Document]/.test(objectToString.call(value));

/** https://dom.spec.whatwg.org/#default-passive-value */
export function defaultPassiveValue(realm: Realm, type: string, target: EventTarget): boolean {
  if (type === 'touchstart' || type === 'touchmove' || type === 'wheel' || type === 'mousewheel') {
    if (target === (target as Window).window || isDocument(target)) return true;
    const document = (target as Node).ownerDocument;
    const is = (selector: string): boolean =>
      target === realm.pageMethods.querySelector.call(document, selector);
    return !!realm.page && isDocument(document) && (is('*') || is('html>body,html>frameset'));
  }
  return false;
}
