import { wordsOf } from './selector-key.js';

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

/** For each attribute, the words that have appeared in it. */
export type WordsByAttribute = Record<string, Record<string, true>>;

/** Looks once at what these mutations brought, however many waiters there are. */
export function changedWords(records: MutationRecord[], attributes: string[]): WordsByAttribute {
  const found = Object.create(null) as WordsByAttribute;
  const values = Object.create(null) as WordsByAttribute;
  attributes.forEach((attribute) => {
    found[attribute] = Object.create(null) as Record<string, true>;
    values[attribute] = Object.create(null) as Record<string, true>;
  });

  function visit(element: Element): void {
    for (let index = 0; index < attributes.length; index++) {
      const attribute = attributes[index]!;
      const value = element.getAttribute(attribute);
      // Siblings mostly repeat a value, and splitting it is the costly part.
      if (value !== null && !values[attribute]![value]) {
        values[attribute]![value] = true;
        wordsOf(value).forEach((word) => (found[attribute]![word] = true));
      }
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
  return found;
}
