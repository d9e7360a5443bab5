import { invoke, read } from './dom.js';

/** A node contains itself. */
export const contains = (outer: Node, inner: Node): boolean => invoke(outer, 'contains', inner);

export const documentOf = (node: Node): Document =>
  read(node, 'ownerDocument') || (node as Document);

/** A link has a `host` too. */
export const hostOf = (node: Node): Element | undefined =>
  read(node, 'nodeType') === 11 ? (node as ShadowRoot).host : undefined;

/** The node's root, then its host's root, and so on out of every shadow tree. */
export function rootsOf(node: Node): Node[] {
  for (let parent; (parent = read(node, 'parentNode'));) node = parent;
  const host = hostOf(node);
  return host ? [node].concat(rootsOf(host)) : [node];
}

/** Old WebKit has no `isConnected`. */
export const isConnected = (node: Node): boolean => read(rootsOf(node).pop()!, 'nodeType') === 9;

/** Null once the document's frame has gone, or shows another. */
export const viewOf = (document: Document): Window | null => read(document, 'defaultView');
