// The one way that the helpers reach a node. A form's fields, and a document's named images and
// forms, hide the members of the same name, so we go to the prototype, which markup cannot touch.
import { methodOf } from './method-of.js';

type Methods<Owner> = {
  [
    Name in keyof Owner as NonNullable<Owner[Name]> extends (...args: never[]) => unknown
      ? Name
      : never
  ]: NonNullable<Owner[Name]>;
};
type ArgumentsOf<Method> = Method extends (...args: infer Args) => unknown ? Args : never;
type ResultOf<Method> = Method extends (...args: never[]) => infer Result ? Result : never;

/** It passes on two arguments at most, since copying `arguments` is slow. */
export function invoke<Owner extends object, Name extends keyof Methods<Owner> & string>(
  node: Owner,
  name: Name,
  ...args: ArgumentsOf<Methods<Owner>[Name]>
): ResultOf<Methods<Owner>[Name]>;
export function invoke(node: object, name: string, first?: unknown, second?: unknown): unknown {
  return methodOf(node, name).call(node, first, second);
}

const classOf = (node: object): string => Object.prototype.toString.call(node);

/** No other kind of object lets markup hide a member. */
const mayBeShadowed = (node: object): boolean => /(FormElement|Document)]/.test(classOf(node));

export function read<Owner extends object, Name extends keyof Owner & string>(
  node: Owner,
  name: Name,
): Owner[Name] {
  const value = node[name];
  // What markup puts in a member's place is always an object.
  if (Object(value) !== value || !mayBeShadowed(node)) return value;
  for (let owner: unknown = node; (owner = Object.getPrototypeOf(owner));) {
    const get = Object.getOwnPropertyDescriptor(owner, name)?.get;
    if (get) return get.call(node) as Owner[Name];
  }
  return readWithoutGetter(node as object as Node, name, value) as Owner[Name];
}

/** PhantomJS keeps attributes on each node, with no getter to borrow. */
function readWithoutGetter(node: Node, name: string, value: unknown): unknown {
  if (name === 'parentNode' || name === 'firstChild' || name === 'nextSibling') {
    const walker = invoke(document, 'createTreeWalker', document, NodeFilter.SHOW_ALL);
    walker.currentNode = node;
    return walker[name]();
  }
  if (/Form/.test(classOf(node))) {
    // A copy without its fields hides nothing, and is right about all but its place and size.
    return (invoke(node, 'cloneNode', false) as unknown as Record<string, unknown>)[name];
  }
  if (name === 'nodeType') return 9;
  if (name === 'ownerDocument') return null;
  if (name === 'body' || name === 'documentElement')
    return query(node as Document, name === 'body' ? 'body' : '*');
  return name === 'defaultView' && node === document ? window : value;
}

export const query = <Found extends Element>(
  parent: ParentNode,
  selector: string,
): Found | undefined => (invoke(parent, 'querySelector', selector) as Found | null) || undefined;

/** A loop is several times as fast as `slice` on a NodeList. */
export function toArray<Item>(list: ArrayLike<Item>): Item[] {
  const items: Item[] = [];
  for (let index = 0, { length } = list; index < length; index++) items.push(list[index]!);
  return items;
}

export const queryAll = <Found extends Element>(parent: ParentNode, selector: string): Found[] =>
  toArray(invoke(parent, 'querySelectorAll', selector)) as Found[];

export const matches = (element: Element, selector: string): boolean =>
  (methodOf(element, 'matches') || methodOf(element, 'webkitMatchesSelector')).call(
    element,
    selector,
  ) as boolean;
