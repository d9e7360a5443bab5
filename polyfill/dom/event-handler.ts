import { defineProperty } from '../platform/built-ins.js';
import { bare } from '../platform/objects.js';
import { isObject } from '../platform/values.js';
import { callUserObjectOperation } from '../webidl/callbacks.js';
import type { Receiver } from '../webidl/interfaces.js';

export type ListenerMethods = Pick<EventTarget, 'addEventListener' | 'removeEventListener'>;

/** https://html.spec.whatwg.org/#event-handler-attributes */
export function defineEventHandler(
  prototype: object,
  receiver: Receiver,
  methods: ListenerMethods,
  type: string,
): void {
  const name = 'on' + type;
  function callHandler(this: EventTarget, event: Event): void {
    const { handler } = receiver(this, name);
    if (typeof handler === 'function')
      callUserObjectOperation(handler as EventListener, this, event);
  }
  defineProperty(
    prototype,
    name,
    bare({
      enumerable: true,
      configurable: true,
      get() {
        return receiver(this, name).handler || null;
      },
      set(value) {
        receiver(this, name).handler = isObject(value) ? value : null;
        // Adding again changes nothing, so a replaced handler keeps its place among the listeners.
        const method = isObject(value) ? methods.addEventListener : methods.removeEventListener;
        method.call(this, type, callHandler, false);
      },
    }),
  );
}
