import { createObject, type AbortRealm, type Global } from './built-ins.js';
import { defineHidden } from './objects.js';
import { succeeds } from './values.js';

type Errors = Pick<AbortRealm, 'DOMException' | 'Error'> & { globalObject?: Global };

function createDOMException(realm: Errors, name: string, message: string, code: number): Error {
  let error: Error | undefined;
  // Old WebKit and IE cannot construct one, unless core-js has come since we loaded.
  const isMade =
    succeeds(() => (error = new realm.DOMException!(message, name))) ||
    succeeds(() => (error = new realm.globalObject!.DOMException(message, name)));
  if (isMade && error!.name === name) return error!;

  // Their accessors and toString reject a look-alike.
  error = createObject<Error>((realm.DOMException || realm.Error).prototype);
  defineHidden(error, 'name', name);
  defineHidden(error, 'message', message);
  defineHidden(error, 'code', code);
  defineHidden(error, 'toString', realm.Error.prototype.toString);
  return error;
}

export const createAbortError = (realm: Errors): Error =>
  createDOMException(realm, 'AbortError', 'signal is aborted without reason', 20);

export const createTimeoutError = (realm: Errors): Error =>
  createDOMException(realm, 'TimeoutError', 'signal timed out', 23);
