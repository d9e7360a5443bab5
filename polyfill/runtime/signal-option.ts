// The `signal` option, for the kind of target that a host's signals are. The host keeps each
// callback and calls it. We note them too, to know which one a signal removes.
import { flatten, flattenMore } from '../dom/flatten.js';
import { realm } from '../dom/host.js';
import { ownProperty, prototypeOf } from '../platform/built-ins.js';
import { patch } from '../platform/patch.js';
import type { Global } from '../platform/realm.js';
import { check, doNothing, isObject } from '../platform/values.js';
import { hasSignalOption } from '../signals/has-signal-option.js';
import {
  addAnEventListener,
  findHostListener,
  removeAnEventListener,
  type HostListener,
} from '../signals/host-listeners.js';
import { requireArguments, toDOMString } from '../webidl/conversions.js';

export function supplySignalOption(global: Global): void {
  let owner: EventTarget = new global.AbortController().signal;
  while (!ownProperty(owner, 'addEventListener')) owner = prototypeOf(owner) as EventTarget;
  const { addEventListener: add, removeEventListener: remove } = owner;

  /** Web IDL's first steps. The host checks the receiver, and must do so before an option's getter runs. */
  function checkCall(method: string, target: EventTarget, given: number): void {
    remove.call(target, '', doNothing);
    requireArguments(realm, method, given, 2);
  }

  /** Keeps our list in step with the host's. The host calls the watcher just before it spends a `once` listener. */
  function follow(listener: HostListener): void {
    const { target, type, callback, capture, once } = listener;
    const watcher = (): void => removeAnEventListener(listener);
    if (once) add.call(target, type, watcher, { capture });
    listener.detach = (isAborted) => {
      if (once) remove.call(target, type, watcher, { capture });
      if (isAborted) remove.call(target, type, callback, { capture });
    };
  }

  function addEventListener(
    this: EventTarget | undefined,
    givenType: unknown,
    callback: EventListener,
  ): void {
    // Convert. The host judges a callback that is no object.
    const target = this || global;
    checkCall('addEventListener', target, arguments.length);
    const type = toDOMString(givenType);
    const { capture, once, passive, signal } = flattenMore(realm, arguments[2]);
    // Note.
    const listener: HostListener = {
      target,
      type,
      callback: isObject(callback) ? callback : null,
      capture,
      passive,
      once,
      signal,
      removed: false,
      abortAlgorithm: undefined,
      detach: undefined,
    };
    if (addAnEventListener(listener) === listener) follow(listener);
    // Hand over.
    if (!signal || !signal.aborted) add.call(target, type, callback, { capture, once, passive });
  }

  function removeEventListener(
    this: EventTarget | undefined,
    givenType: unknown,
    callback: EventListener,
  ): void {
    const target = this || global;
    checkCall('removeEventListener', target, arguments.length);
    const type = toDOMString(givenType);
    const capture = flatten(arguments[2]);
    const listener = findHostListener(target, type, callback, capture);
    if (listener) removeAnEventListener(listener);
    remove.call(target, type, callback, { capture });
  }

  patch(owner, 'addEventListener', addEventListener);
  patch(owner, 'removeEventListener', removeEventListener);
  check(hasSignalOption(global));
}
