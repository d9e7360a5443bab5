import { wordsOf } from './selector-key.js';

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

  records.forEach(({ type, target, addedNodes }) => {
    if (type === 'attributes') visit(target as Element);
    for (let index = 0; index < addedNodes.length; index++) {
      const node = addedNodes[index] as Element;
      if (node.nodeType !== 1) continue;
      visit(node);
      if (!node.firstChild) continue;
      const descendants = node.querySelectorAll('*');
      for (let inner = 0; inner < descendants.length; inner++) visit(descendants[inner]!);
    }
  });
  return found;
}
