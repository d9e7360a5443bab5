// AbortController as engines first shipped it. abort-signal.ts completes it, ours or theirs.
// https://dom.spec.whatwg.org/#interface-abortcontroller
import { defineHidden, isObject } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';
import { throwInvalid } from '../platform/webidl.js';
import { adopt, defineAttribute, defineInterface, requestedPrototype } from './interfaces.js';

/** A controller and its signal share one of these. Reading it from anything else is a TypeError. */
const SLOTS = '__onceSlots';
interface HasSlots {
  [SLOTS]: { signal: EventTarget; aborted: boolean; onabort: unknown };
}
type Signal = EventTarget & HasSlots;

/**
 * Old WebKit skips listeners only once the first in the list has gone. We remove our own abort
 * listeners while the event is dispatched, so this one stays first.
 */
const keepFirstPlace = (): void => {};

function callOnabort(this: Signal, event: Event): void {
  const handler = this[SLOTS].onabort;
  if (typeof handler === 'function') handler.call(this, event);
}

export function supplyAbortController(global: Realm): void {
  const signalPrototype = Object.create(global.EventTarget.prototype) as Signal;
  defineInterface(
    global,
    'AbortSignal',
    function AbortSignal(): void {
      throwInvalid(global, 'constructor');
    },
    signalPrototype,
  );
  defineAttribute(signalPrototype, 'aborted', function () {
    return this[SLOTS].aborted;
  });
  defineAttribute(
    signalPrototype,
    'onabort',
    function () {
      return this[SLOTS].onabort;
    },
    function (value) {
      // Adding again changes nothing, so a replaced handler keeps its place among the listeners.
      this[SLOTS].onabort = isObject(value) ? value : null;
      if (isObject(value)) this.addEventListener('abort', callOnabort);
      else this.removeEventListener('abort', callOnabort);
    },
  );

  const controllerPrototype = {
    abort(this: HasSlots): void {
      const slots = this[SLOTS];
      slots.aborted = true;
      slots.signal.dispatchEvent(new global.Event('abort'));
    },
  };
  defineInterface(
    global,
    'AbortController',
    function AbortController(this: object): void {
      requestedPrototype(global, this, AbortController);
      const signal = adopt(new global.EventTarget(), signalPrototype);
      const slots = { signal, aborted: false, onabort: null };
      defineHidden(this, SLOTS, slots);
      defineHidden(signal, SLOTS, slots);
      signal.addEventListener('abort', keepFirstPlace);
    },
    controllerPrototype,
  );
  defineAttribute(controllerPrototype as unknown as HasSlots, 'signal', function () {
    return this[SLOTS].signal;
  });
}
