// The default passive value, which only a window and its nodes have.
import { objectToString } from '../../platform/built-ins.js';
import type { BrowserRealm } from '../realm.js';

export type DefaultPassiveValue = (type: string, target: EventTarget) => boolean;

// Named images and forms can hide any member of a document, such as `nodeType` and `body`.
const isDocument = (value: unknown): boolean => /Document]/.test(objectToString.call(value));

export function defaultPassiveValueIn({ querySelector }: BrowserRealm): DefaultPassiveValue {
  /** Apart, so that a call for any other type makes no closure. */
  function spansPage(target: EventTarget): boolean {
    if (target === (target as Window).window || isDocument(target)) return true;
    const document = (target as Node).ownerDocument;
    const is = (selector: string): boolean => target === querySelector.call(document, selector);
    return isDocument(document) && (is('*') || is('html>body,html>frameset'));
  }
  /** https://dom.spec.whatwg.org/#default-passive-value */
  return function defaultPassiveValue(type, target) {
    // 1. It is true for the events that block scrolling, on the targets that span a page.
    // 2. It is false in all other cases.
    return (
      (type === 'touchstart' ||
        type === 'touchmove' ||
        type === 'wheel' ||
        type === 'mousewheel') &&
      spansPage(target)
    );
  };
}

/** Any element may carry the switch, since a bundler rewrites script tags. */
export const pageAllowsDefaultPassive = ({ document, querySelector }: BrowserRealm): boolean =>
  !(document && querySelector.call(document, '[data-default-passive=false]'));
