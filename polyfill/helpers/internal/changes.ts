import { toSearchText } from './selector-key.js';

/** The elements that were inserted, or had an attribute changed. */
export function changedElements(records: MutationRecord[]): Element[] {
  const changed: Element[] = [];
  records.forEach(({ type, target, addedNodes }) => {
    if (type === 'attributes') changed.push(target as Element);
    for (let index = 0; index < addedNodes.length; index++) {
      if (addedNodes[index]!.nodeType === 1) changed.push(addedNodes[index] as Element);
    }
  });
  return changed;
}

/**
 * For each attribute, one text of the values that these mutations brought. So they are looked at
 * once, however many waiters there are.
 */
export function changedValues(records: MutationRecord[], attributes: string[]): string[] {
  const values = attributes.map((): string[] => []);

  function visit(element: Element): void {
    for (let index = 0; index < attributes.length; index++) {
      const value = element.getAttribute(attributes[index]!);
      if (value !== null) values[index]!.push(value);
    }
  }

  // An attribute change says nothing about the element's descendants.
  records.forEach(({ type, target }) => type === 'attributes' && visit(target as Element));
  changedElements(records.filter(({ type }) => type === 'childList')).forEach((element) => {
    visit(element);
    if (!element.firstChild) return;
    const descendants = element.querySelectorAll('*');
    for (let index = 0; index < descendants.length; index++) visit(descendants[index]!);
  });
  return values.map((list) => (list.length ? toSearchText(` ${list.join(' ')} `) : ''));
}
