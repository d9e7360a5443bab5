// https://html.spec.whatwg.org/#event-handler-attributes
import { defineProperty } from '../platform/built-ins.js';
import { bare } from '../platform/objects.js';
import { defineRecord } from '../platform/records.js';
import { isObject } from '../platform/values.js';
import { callUserObjectOperation } from '../webidl/callbacks.js';

/** The value of a target's event handler. Each of our interfaces has one at most. */
const handlerRecord = defineRecord<object | null>('handler');

export type ListenerMethods = Pick<EventTarget, 'addEventListener' | 'removeEventListener'>;

/** https://html.spec.whatwg.org/#the-event-handler-processing-algorithm */
function processEventHandler(this: EventTarget, event: Event): void {
  // 1. Take the handler's current value.
  const callback = handlerRecord.get(this);
  // 2. Without one there is nothing to do, and Web IDL does not call an object that is no function.
  if (typeof callback !== 'function') return;
  // 3. Left out: the special arguments of a global's `onerror`.
  // 4. Call it, with the current target as `this`.
  const returnValue = callUserObjectOperation(callback as EventListener, this, event);
  // 5. A result of `false` cancels the event.
  if (returnValue === false) event.preventDefault();
}

/** https://html.spec.whatwg.org/#event-handler-idl-attributes */
export function defineEventHandler(
  prototype: object,
  checkReceiver: (self: unknown, member: string) => unknown,
  methods: ListenerMethods,
  type: string,
): void {
  const name = 'on' + type;
  defineProperty(
    prototype,
    name,
    bare({
      enumerable: true,
      configurable: true,
      get() {
        // 1 to 2. The handler's target is the receiver.
        checkReceiver(this, name);
        // 3. Return the handler's current value.
        return handlerRecord.get(this) || null;
      },
      set(value) {
        // 1 to 2. The handler's target is the receiver.
        checkReceiver(this, name);
        const handler = handlerRecord.set(this, isObject(value) ? value : null);
        // 3. Null deactivates the handler.
        // 4. Any other value activates it. Adding again changes nothing, so a replaced handler keeps its place.
        const method = handler ? methods.addEventListener : methods.removeEventListener;
        method.call(this, type, processEventHandler, false);
      },
    }),
  );
}
