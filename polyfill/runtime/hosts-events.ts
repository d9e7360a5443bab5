// A host with no global `Event` still fires events, as React Native's XMLHttpRequest and WebSocket
// do. A wrapper that extends the `EventTarget` that we supply has to be able to pass those on.
import { ownTargets } from '../dom/event-target.js';
import { Event, eventRecord } from '../dom/event.js';
import { realm } from '../dom/host.js';
import { defineProperty, ownNames, prototypeOf } from '../platform/built-ins.js';
import { forEach } from '../platform/lists.js';
import { bare } from '../platform/objects.js';
import { patch } from '../platform/patch.js';
import { isObject } from '../platform/values.js';
import { throwTypeError } from '../webidl/conversions.js';

type AnyEvent = globalThis.Event & Record<string, unknown>;

/** An event of ours that has the other's further members, such as `data`. The host's own may still be under way. */
function copyOf(original: AnyEvent): AnyEvent {
  const event = new (Event as unknown as new (type: string, init: EventInit) => AnyEvent)(
    original.type,
    original,
  );
  function forward(name: string): void {
    if (name in event) return;
    defineProperty(
      event,
      name,
      bare({
        configurable: true,
        get() {
          const value = original[name];
          return typeof value === 'function' ? value.bind(original) : value;
        },
      }),
    );
  }
  // A class's getters are not enumerable.
  for (let owner: object = original; prototypeOf(owner); owner = prototypeOf(owner))
    forEach(ownNames(owner), forward);
  return event;
}

export function takeHostsEvents(): void {
  const ownDispatch = ownTargets.methods.dispatchEvent;
  patch(
    ownTargets.base,
    'dispatchEvent',
    function dispatchEvent(this: EventTarget, event: AnyEvent): boolean {
      if (eventRecord.get(event)) return ownDispatch.call(this, event);
      if (!isObject(event) || typeof event.type !== 'string' || !event.preventDefault)
        throwTypeError(realm, 'dispatchEvent', 'the argument is not an Event');
      const isKept = ownDispatch.call(this, copyOf(event));
      if (!isKept) event.preventDefault();
      return isKept;
    },
  );
}
