import { invoke, query, read } from './dom.js';
import { methodOf } from './method-of.js';

/** `what` names the helper and its argument. */
export function requireFunction(value: unknown, what: string): void {
  if (typeof value !== 'function') throw new TypeError(what + ' must be a function');
}

/** By node type rather than `instanceof`, so that other frames' nodes pass. */
export const isElement = (value: unknown): value is Element =>
  !!value && read(value as Node, 'nodeType') === 1;

/** An element, a document, a fragment or a shadow root. */
export const isParentNode = (value: unknown): value is ParentNode =>
  !!value && !!read(value as Node, 'nodeType') && !!methodOf(value, 'querySelectorAll');

export function requireElement(value: unknown, what: string): void {
  if (!isElement(value)) throw new TypeError(what + ' must be an element');
}

export function requireDocument(helper: string): Document {
  if (typeof document === 'undefined')
    throw new Error(helper + ': there is no document here, as on a server');
  return document;
}

export function requireSelector(selector: unknown, helper: string): void {
  if (typeof selector !== 'string') throw new TypeError(helper + ': selector must be a string');
  requireDocument(helper);
  try {
    query(invoke(document, 'createDocumentFragment'), selector);
  } catch {
    // Old engines name this error differently, and leave the selector out.
    throw new SyntaxError(`${helper}: "${selector}" is not a valid selector here`);
  }
}
