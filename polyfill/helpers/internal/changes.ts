// Where a batch of mutations can have brought a match.
import { invoke, read, toArray } from './dom.js';
import type { Reach } from './selector-reach.js';
import { contains } from './tree.js';

/** Beyond these, asking the engine once is cheaper than reasoning. */
const MOST_RECORDS = 1000;
const MOST_ADDED = 100;

/** Worked out once, however many selectors there are. */
export interface Changes {
  added: Element[];
  /** The nodes whose child elements came or went. */
  parents: Node[];
  /** In upper case: the attribute's name, and each class or id that came or went. */
  attributes: { element: Element; names: string[] }[];
}

const elementsOf = (nodes: NodeList): Element[] =>
  toArray(nodes).filter((node) => read(node, 'nodeType') === 1) as Element[];

function namesChangedBy({ target, attributeName, oldValue }: MutationRecord): string[] {
  const name = attributeName!.toUpperCase();
  if (name !== 'CLASS' && name !== 'ID') return [name];
  const wordsOf = (value: string | null): string[] => (value || '').match(/\S+/g) || [];
  const before = wordsOf(oldValue);
  const now = wordsOf(invoke(target as Element, 'getAttribute', attributeName!));
  return before
    .concat(now)
    .filter((word) => before.indexOf(word) < 0 || now.indexOf(word) < 0)
    .map((word) => word.toUpperCase())
    .concat(name);
}

/** Gives nothing for a large change. */
export function changesOf(records: MutationRecord[]): Changes | undefined {
  if (records.length > MOST_RECORDS) return undefined;
  const changes: Changes = { added: [], parents: [], attributes: [] };
  const { added, parents, attributes } = changes;
  let isInsideAdded = false;

  const isSmall = records.every((record) => {
    const { target, addedNodes } = record;
    if (record.type === 'attributes')
      return attributes.push({ element: target as Element, names: namesChangedBy(record) });
    if (added.length + addedNodes.length > MOST_ADDED) return false;
    const elements = elementsOf(addedNodes);
    if (!elements.length && !elementsOf(record.removedNodes).length) return true;
    if (target !== parents[parents.length - 1]) {
      isInsideAdded = added.some((element) => contains(element, target));
      parents.push(target);
    }
    if (!isInsideAdded) elements.forEach((each) => added.indexOf(each) < 0 && added.push(each));
    return parents.length <= MOST_ADDED;
  });
  return isSmall ? changes : undefined;
}

/** The subtrees to search. Gives nothing where the whole tree has to be. */
export function placesToSearch(reach: Reach, changes: Changes): Node[] | undefined {
  const { mentions, usesSiblings, usesAnything } = reach;
  const changed: Node[] = usesSiblings ? changes.parents.slice() : [];
  changes.attributes.forEach(({ element, names }) => {
    if (names.some(mentions))
      changed.push((usesSiblings && read(element, 'parentNode')) || element);
  });
  // Each of these may hold most of the tree, so we search no more than one.
  if (usesAnything || changed.some((node) => node !== changed[0])) return undefined;
  return changed.slice(0, 1).concat(usesSiblings ? [] : changes.added);
}
