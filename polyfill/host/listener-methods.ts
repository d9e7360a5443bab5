// The listener methods that a page calls, in a browser or a runtime. They convert the arguments.
import { adaptSignal } from '../dom/adapt-signal.js';
import type { ListenerMethods } from '../dom/event-handler.js';
import { flatten, flattenMore } from '../dom/flatten.js';
import { OwnArray, ownProperty } from '../platform/built-ins.js';
import { patch } from '../platform/patch.js';
import type { Realm } from '../platform/realm.js';
import { requireArguments, toCallback, toDOMString } from '../webidl/conversions.js';
import {
  findHostListener,
  listOf,
  removeHostListener,
  type HandOver,
  type HostListener,
  type ListenerName,
} from './listeners.js';

/** How one object's original methods are to be called. */
export interface Handover {
  /** Throws for what is no target. Web IDL does so before an option's getter runs. */
  checkReceiver(this: void, target: EventTarget, options: unknown): void;
  add: HandOver;
  /** `removed` is the listener of that name which has just left our list, if there was one. */
  remove(
    this: void,
    name: ListenerName,
    args: unknown[],
    removed: HostListener | undefined,
  ): unknown;
}

export function createListenerMethods(
  realm: Realm,
  { checkReceiver, add, remove }: Handover,
): ListenerMethods {
  // The options come from `arguments`, so that the two methods have a length of 2. Old engines
  // optimise a function only if it copies that by hand.
  return {
    addEventListener(this: EventTarget | undefined, givenType: unknown, givenCallback: unknown) {
      const target = this || realm.global;
      requireArguments(realm, 'addEventListener', arguments.length, 2);
      const args = new OwnArray<unknown>(arguments.length);
      for (let index = 0; index < args.length; index++) args[index] = arguments[index];
      checkReceiver(target, args[2]);
      const type = (args[0] = toDOMString(givenType));
      const callback = toCallback(realm, 'addEventListener', givenCallback);
      const { capture, passive, once, signal } = flattenMore(realm, args[2]);
      const listener: HostListener = {
        previous: undefined,
        next: undefined,
        type,
        callback,
        capture,
        passive,
        once,
        signal: signal && adaptSignal(signal),
        removed: false,
        target,
        list: listOf(target),
        abortSteps: undefined,
        abortAlgorithm: undefined,
        hold: undefined,
        isWrapped: false,
        detach: undefined,
      };
      return add(listener, args);
    },

    removeEventListener(this: EventTarget | undefined, givenType: unknown, givenCallback: unknown) {
      const target = this || realm.global;
      requireArguments(realm, 'removeEventListener', arguments.length, 2);
      const args = new OwnArray<unknown>(arguments.length);
      for (let index = 0; index < args.length; index++) args[index] = arguments[index];
      checkReceiver(target, args[2]);
      const name: ListenerName = {
        target,
        type: (args[0] = toDOMString(givenType)),
        callback: toCallback(realm, 'removeEventListener', givenCallback),
        capture: flatten(args[2]),
      };
      const listener = findHostListener(name, name.capture);
      if (listener) removeHostListener(listener, false);
      return remove(name, args, listener);
    },
  };
}

/** Where only `addEventListener` was intercepted, removal has to pass through ours all the same. */
export function patchListenerMethods(owner: EventTarget, methods: ListenerMethods): void {
  patch(owner, 'addEventListener', methods.addEventListener);
  patch(
    owner,
    'removeEventListener',
    methods.removeEventListener,
    !ownProperty(owner, 'removeEventListener'),
  );
}
