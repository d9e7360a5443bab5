// Supplies the five classes: our own, or ones that stand on a host's `EventTarget` and `Event`.
import { AbortController, AbortSignal, CustomEvent, Event, EventTarget } from '../dom/classes.js';
import { asCustomEvent, initializeDetail } from '../dom/custom-event.js';
import { realm } from '../dom/host.js';
import { createObject, prototypeOf } from '../platform/built-ins.js';
import { patch } from '../platform/patch.js';
import type { Global, Realm } from '../platform/realm.js';
import { check } from '../platform/values.js';
import { supplyAbortController } from '../host/supply-controller.js';
import { requireArguments } from '../webidl/conversions.js';
import { createInterface, requireNew, setPrototype } from '../webidl/interfaces.js';
import { takeHostsEvents } from './hosts-events.js';

export const has = (global: Global, name: keyof Global): boolean =>
  typeof global[name] === 'function';

export const hasEvents = (global: Global): boolean =>
  has(global, 'EventTarget') && has(global, 'Event');

/** With the timer of our own classes, which a host may get late, and which does not keep Node alive. */
export function realmOf(global: Global): Realm {
  const hosts = createObject<Realm>(realm);
  hosts.global = global;
  return hosts;
}

export function supply(global: Global, name: keyof Global & string, value: unknown): void {
  if (!has(global, name)) patch(global, name, value, true);
}

/** A host's targets take only its own events, so our two come together or not at all. */
export function supplyEvents(global: Global): void {
  if (!hasEvents(global)) supplyOwnEvents(global);
  else if (!has(global, 'CustomEvent')) supplyCustomEventOnHostsEvent(global);
}

function supplyOwnEvents(global: Global): void {
  if (!has(global, 'EventTarget')) takeHostsEvents();
  supply(global, 'EventTarget', EventTarget);
  supply(global, 'Event', Event);
  supply(global, 'CustomEvent', CustomEvent);
}

function supplyCustomEventOnHostsEvent(global: Global): void {
  const HostsEvent = global.Event;
  function CustomEvent(this: object, type: string): object {
    requireNew(realm, 'CustomEvent', this, prototype);
    requireArguments(realm, 'CustomEvent', arguments.length, 1);
    const init = arguments[1] as CustomEventInit<unknown> | undefined;
    const event = setPrototype(new HostsEvent(type, init), prototypeOf(this));
    initializeDetail(event, init);
    return event;
  }
  const prototype: object = createInterface(
    realm,
    'CustomEvent',
    CustomEvent,
    HostsEvent.prototype,
    {
      get detail() {
        return asCustomEvent(this, 'detail').detail;
      },
    },
  );
  supply(global, 'CustomEvent', CustomEvent);
  check(new global.CustomEvent('probe', { detail: 1 }).detail === 1);
}

export function supplyController(global: Global): void {
  supply(global, 'AbortController', AbortController);
  supply(global, 'AbortSignal', AbortSignal);
}

export function supplyControllerOnHostsTargets(global: Global): void {
  const { EventTarget: HostsTarget, Event: HostsEvent } = global;
  const base = HostsTarget.prototype;
  const { addEventListener, removeEventListener, dispatchEvent } = base;
  supplyAbortController(realmOf(global), {
    base,
    methods: { addEventListener, removeEventListener, dispatchEvent },
    create: (prototype) => setPrototype(new HostsTarget(), prototype),
    fire: (target, type) => dispatchEvent.call(target, new HostsEvent(type)),
  });
}
