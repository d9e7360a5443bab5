import { defineHidden } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';

function createDOMException(global: Realm, name: string, message: string, code: number): Error {
  try {
    return new global.DOMException(message, name);
  } catch {
    // Old WebKit and IE cannot construct one, and their accessors and toString reject a look-alike.
    const error = Object.create((global.DOMException || global.Error).prototype) as Error;
    defineHidden(error, 'name', name);
    defineHidden(error, 'message', message);
    defineHidden(error, 'code', code);
    defineHidden(error, 'toString', Error.prototype.toString);
    return error;
  }
}

export const createAbortError = (global: Realm): Error =>
  createDOMException(global, 'AbortError', 'signal aborted', 20);

export const createTimeoutError = (global: Realm): Error =>
  createDOMException(global, 'TimeoutError', 'signal timed out', 23);
