// EventTarget's two listener methods. They take the options from `arguments` to keep a length of 2.
import { doNothing } from '../platform/values.js';
import { patch } from '../platform/patch.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import { requireArguments, toDOMString } from '../platform/webidl.js';
import { addAnEventListener, removeAnEventListener } from './algorithms.js';
import { flatten, flattenMore, toCallback } from './arguments.js';
import { findListener, type Engine, type TargetSlots } from './listener-list.js';

export type ListenerMethods = Pick<EventTarget, 'addEventListener' | 'removeEventListener'>;

export function createListenerMethods(engine: Engine): ListenerMethods {
  const { realm } = engine;

  /** Checks the receiver: the engine throws for one that is no event target. */
  function slotsOfTarget(target: EventTarget): TargetSlots {
    let slots = slotsOf<TargetSlots>(target);
    if (!slots || !slots.listeners) {
      engine.remove.call(target, '', doNothing, false);
      slots = ensureSlots<TargetSlots>(target);
      slots.listeners = { following: undefined };
      slots.page =
        target === realm.globalObject
          ? realm.page
          : (target as Node).nodeType === 9
            ? (target as Document)
            : undefined;
    }
    return slots as TargetSlots;
  }

  return {
    /** https://dom.spec.whatwg.org/#dom-eventtarget-addeventlistener */
    addEventListener(this: EventTarget | undefined, type: unknown, callback: unknown): void {
      const target = this || realm.globalObject;
      const slots = slotsOfTarget(target);
      requireArguments(realm, 'addEventListener', arguments.length, 2);
      const listener = flattenMore(
        realm,
        target,
        toDOMString(type),
        toCallback(realm, 'addEventListener', callback),
        arguments.length > 2 ? arguments[2] : false,
      );
      addAnEventListener(engine, slots, listener);
    },

    /** https://dom.spec.whatwg.org/#dom-eventtarget-removeeventlistener */
    removeEventListener(
      this: EventTarget | undefined,
      typeArgument: unknown,
      callbackArgument: unknown,
    ): void {
      const target = this || realm.globalObject;
      const slots = slotsOfTarget(target);
      requireArguments(realm, 'removeEventListener', arguments.length, 2);
      const type = toDOMString(typeArgument);
      const callback = toCallback(realm, 'removeEventListener', callbackArgument);
      const capture = arguments.length > 2 && flatten(arguments[2]);

      // The engine holds plain listeners itself, and those that were added before we loaded.
      if (!slots.standIn) engine.remove.call(target, type, callback, capture);
      const listener = findListener(slots.listeners, type, callback, capture);
      if (listener) removeAnEventListener(slots.listeners, listener);
    },
  };
}

export function patchListenerMethods(owner: EventTarget, methods: ListenerMethods): void {
  patch(owner, 'addEventListener', methods.addEventListener);
  patch(owner, 'removeEventListener', methods.removeEventListener);
}
