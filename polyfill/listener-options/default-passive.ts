/** https://dom.spec.whatwg.org/#default-passive-value */
export function defaultPassiveValue(type: string, target: EventTarget): boolean {
  if (type === 'touchstart' || type === 'touchmove' || type === 'wheel' || type === 'mousewheel') {
    const document = (target as Node).ownerDocument;
    return document
      ? target === document.documentElement || target === document.body
      : target === (target as Window).window || (target as Node).nodeType === 9;
  }
  return false;
}
