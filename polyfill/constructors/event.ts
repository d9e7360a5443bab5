// https://dom.spec.whatwg.org/#concept-event-constructor
import { createNativeEvent, eventPrototype } from '../platform/native-objects.js';
import { defineHidden, isObject } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';
import { requireArguments, throwInvalid, toDOMString } from '../platform/webidl.js';
import { adopt, canConstruct, defineInterface, requestedPrototype } from './interfaces.js';

const PHASES = ['NONE', 'CAPTURING_PHASE', 'AT_TARGET', 'BUBBLING_PHASE'];

/** IE's event constructors throw, and old WebKit's workers have none. */
export function installEventConstructors(global: Realm): void {
  if (!canConstruct(global, 'Event')) {
    const constructor = function Event(this: unknown, _type: string): Event {
      return constructEvent(global, 'Event', this, arguments);
    };
    PHASES.forEach((phase, value) => defineHidden(constructor, phase, value));
    defineInterface(global, 'Event', constructor, eventPrototype(global));
  }

  if (!canConstruct(global, 'CustomEvent')) {
    defineInterface(
      global,
      'CustomEvent',
      function CustomEvent(this: unknown, _type: string): Event {
        return constructEvent(global, 'CustomEvent', this, arguments);
      },
      global.CustomEvent
        ? global.CustomEvent.prototype
        : (Object.create(global.Event.prototype) as object),
    );
  }
}

function constructEvent(
  global: Realm,
  name: 'Event' | 'CustomEvent',
  self: unknown,
  args: IArguments,
): Event {
  const prototype = requestedPrototype(global, self, global[name] as never);
  requireArguments(global, args.length, 1);
  const type = toDOMString(args[0]);
  const init = (args[1] == null ? {} : args[1]) as CustomEventInit<unknown>;
  if (!isObject(init)) throwInvalid(global, 'init: not an object');

  const event = createNativeEvent(global, name);
  event.initEvent(type, !!init.bubbles, !!init.cancelable);
  if (name === 'CustomEvent') {
    const { detail } = init;
    defineHidden(event, 'detail', detail === undefined ? null : detail);
  }
  return adopt(event, prototype);
}
