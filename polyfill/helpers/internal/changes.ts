import { invoke, read } from './dom.js';
import { toSearchText } from './selector-key.js';

const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

/** The elements that were inserted, or had an attribute changed. */
export function changedElements(records: MutationRecord[]): Element[] {
  const changed: Element[] = [];
  records.forEach(({ type, target, addedNodes }) => {
    if (type === 'attributes') changed.push(target as Element);
    for (let index = 0; index < addedNodes.length; index++) {
      if (read(addedNodes[index]!, 'nodeType') === 1) changed.push(addedNodes[index] as Element);
    }
  });
  return changed;
}

/** Engines differ in whether `[viewbox]` matches SVG's `viewBox`, so any letter case counts. */
function collectValues(element: Element, name: string, values: string[]): void {
  if (name === 'class' || name === 'id' || read(element, 'namespaceURI') === HTML_NAMESPACE) {
    const value = invoke(element, 'getAttribute', name);
    if (value !== null) values.push(value);
    return;
  }
  const { attributes } = element;
  for (let index = 0; index < attributes.length; index++) {
    const { localName, value } = attributes[index]!;
    if (localName.toLowerCase() === name.toLowerCase()) values.push(value);
  }
}

/**
 * For each attribute, one text of the values that these mutations brought. So they are looked at
 * once, however many waiters there are.
 */
export function changedValues(records: MutationRecord[], attributes: string[]): string[] {
  const values = attributes.map((): string[] => []);

  function visit(element: Element): void {
    for (let index = 0; index < attributes.length; index++)
      collectValues(element, attributes[index]!, values[index]!);
  }

  // An attribute change says nothing about the element's descendants.
  records.forEach(({ type, target }) => type === 'attributes' && visit(target as Element));
  changedElements(records.filter(({ type }) => type === 'childList')).forEach((element) => {
    visit(element);
    if (!read(element, 'firstChild')) return;
    const descendants = invoke(element, 'querySelectorAll', '*');
    for (let index = 0; index < descendants.length; index++) visit(descendants[index]!);
  });
  return values.map((list) => (list.length ? toSearchText(` ${list.join(' ')} `) : ''));
}
