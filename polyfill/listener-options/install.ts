import { FAMILY_METHODS, findMethodOwners } from '../platform/method-owners.js';
import { hasEvents, type Realm } from '../platform/realm.js';
import { requireArguments, toDOMString } from '../platform/webidl.js';
import { addAnEventListener, removeAnEventListener } from './algorithms.js';
import { flatten, flattenMore, toCallback } from './arguments.js';
import { detectListenerSupport, type ListenerSupport } from './detect.js';
import type { Engine } from './engine.js';
import { findListener } from './listener-list.js';
import { guardCanceledFlag } from './passive.js';

export function installListenerOptions(global: Realm, useDefaultPassive: boolean): void {
  if (!hasEvents(global)) return;
  const support = detectListenerSupport(global);
  if (support.capture && support.once && support.passive && support.signal) return;

  if (!support.passive) guardCanceledFlag(global);
  findMethodOwners(global).forEach((owner) =>
    patchMethods(global, owner[FAMILY_METHODS] || owner, support, useDefaultPassive),
  );
}

/**
 * The methods are assigned, not defined: PhantomJS's are writable but not configurable.
 * They take the options from `arguments` to keep their length of 2.
 */
function patchMethods(
  global: Realm,
  owner: EventTarget,
  support: ListenerSupport,
  useDefaultPassive: boolean,
): void {
  const engine: Engine = {
    add: owner.addEventListener,
    remove: owner.removeEventListener,
    support,
  };

  /** https://dom.spec.whatwg.org/#dom-eventtarget-addeventlistener */
  owner.addEventListener = function addEventListener(
    this: EventTarget | undefined,
    type: unknown,
    callback: unknown,
  ): void {
    requireArguments(global, arguments.length, 2);
    const listener = flattenMore(
      global,
      this || global,
      toDOMString(type),
      toCallback(global, callback),
      arguments.length > 2 ? arguments[2] : false,
    );
    addAnEventListener(engine, listener, useDefaultPassive);
  };

  /** https://dom.spec.whatwg.org/#dom-eventtarget-removeeventlistener */
  owner.removeEventListener = function removeEventListener(
    this: EventTarget | undefined,
    typeArgument: unknown,
    callbackArgument: unknown,
  ): void {
    requireArguments(global, arguments.length, 2);
    const target = this || global;
    const type = toDOMString(typeArgument);
    const callback = toCallback(global, callbackArgument);
    const capture = arguments.length > 2 && flatten(arguments[2]);

    // The engine holds plain listeners itself, and those that were added before we loaded.
    engine.remove.call(target, type, callback, capture);
    const listener = findListener(target, type, callback, capture);
    if (listener) removeAnEventListener(engine, listener);
  };
}
