// https://webidl.spec.whatwg.org/#dfn-create-exception
import { createObject } from '../platform/built-ins.js';
import { defineHidden } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';
import { succeeds } from '../platform/values.js';
import { defineClassString } from './interfaces.js';

export function createDOMException(
  realm: Realm,
  name: string,
  message: string,
  code: number,
): Error {
  let error: Error | undefined;
  // The second is for a constructor that core-js has supplied since we loaded.
  const isMade =
    succeeds(() => (error = new realm.DOMException!(message, name))) ||
    succeeds(() => (error = new realm.global.DOMException(message, name)));
  if (isMade && error!.name === name) return error!;

  function rename(exception: Error): Error {
    defineHidden(exception, 'name', name);
    defineHidden(exception, 'message', message);
    defineHidden(exception, 'code', code);
    defineHidden(exception, 'toString', realm.Error.prototype.toString);
    return exception;
  }
  // The next best is one that the host has thrown, if it lets us rename that.
  try {
    realm.global.atob('*');
  } catch (thrown) {
    if ((thrown as DOMException).code && rename(thrown as Error).name === name)
      return thrown as Error;
  }
  if (realm.DOMException) return rename(createObject(realm.DOMException.prototype));
  defineClassString(realm, (error = new realm.Error()), 'DOMException');
  return rename(error);
}

export const createAbortError = (realm: Realm): Error =>
  createDOMException(realm, 'AbortError', 'signal is aborted without reason', 20);

export const createTimeoutError = (realm: Realm): Error =>
  createDOMException(realm, 'TimeoutError', 'signal timed out', 23);

export const createRedispatchError = (realm: Realm): Error =>
  createDOMException(
    realm,
    'InvalidStateError',
    'dispatchEvent: the event is being dispatched',
    11,
  );
