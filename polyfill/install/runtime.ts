// For a global without a DOM: supplies the classes that it lacks, and completes those that it has.
import { findMethods } from '../browser/listeners/found-methods.js';
import { createListenerMethods, patchListenerMethods } from '../browser/listeners/methods.js';
import { methodsOf } from '../browser/targets/forwarding.js';
import { AbortController, AbortSignal, CustomEvent, Event, EventTarget } from '../dom/classes.js';
import { realm } from '../dom/host.js';
import { ownProperty, prototypeOf } from '../platform/built-ins.js';
import { forEach } from '../platform/lists.js';
import { patch } from '../platform/patch.js';
import { isBrowser } from '../platform/realm.js';
import { ensureSlots } from '../platform/slots.js';
import { requireArguments } from '../webidl/conversions.js';
import { createInterface, receiverFor, requireNew, setPrototype } from '../webidl/interfaces.js';
import { supplyAbortController } from './abort-controller.js';
import { completeAbortSignal, hasCompleteAbortSignal } from './abort-signal.js';
import { tryListenerOptions } from './detect-listener-options.js';
import { completeFetch } from './fetch.js';
import { installPart, type Failure } from './parts.js';

const classes = { EventTarget, Event, CustomEvent, AbortController, AbortSignal };

type Name = keyof typeof classes;

export function installRuntime(failures: Failure[]): void {
  const { global } = realm;
  if (isBrowser(global)) return;
  const has = (name: Name): boolean => typeof global[name] === 'function';
  const supply = (...names: Name[]): void =>
    forEach(names, (name) => has(name) || patch(global, name, classes[name], true));

  // A host's targets take only its own events, so ours come together or not at all.
  const hasEvents = has('EventTarget') && has('Event');
  installPart(failures, 'EventTarget', () => {
    if (!hasEvents) supply('EventTarget', 'Event', 'CustomEvent');
    else if (!has('CustomEvent')) supplyCustomEvent();
  });

  const hasController = has('AbortController');
  if (hasController && hasCompleteAbortSignal(global)) return;
  installPart(failures, 'AbortController', () => {
    if (hasController) completeAbortSignal(realm);
    else if (hasEvents) supplyControllerOnHostsTargets();
    else supply('AbortController', 'AbortSignal');
  });
  // The host's targets refuse a signal of ours, and another polyfill's signals may lack the option.
  installPart(failures, 'listener-options', () => {
    if (hasEvents ? !hasController : hasController) supplySignalOption(hasEvents);
  });
  // There `fetch` is a polyfill, which drops the reason.
  installPart(failures, 'fetch', () => 'XMLHttpRequest' in global && completeFetch(realm));
}

function supplyCustomEvent(): void {
  const { Event } = realm.global;
  const receiver = receiverFor(realm, 'CustomEvent');
  function CustomEvent(this: object, type: string): Event {
    requireNew(realm, 'CustomEvent', this, prototype);
    requireArguments(realm, 'CustomEvent', arguments.length, 1);
    const init = arguments[1] as CustomEventInit<unknown> | undefined;
    const event = setPrototype(new Event(type, init), prototypeOf(this));
    const slots = ensureSlots(event);
    slots.brand = 'CustomEvent';
    slots.detail = init?.detail ?? null;
    return event;
  }
  const prototype: object = createInterface(realm, 'CustomEvent', CustomEvent, Event.prototype, {
    get detail() {
      return receiver(this, 'detail').detail;
    },
  });
  patch(realm.global, 'CustomEvent', CustomEvent, true);
}

function supplyControllerOnHostsTargets(): void {
  const { EventTarget, Event } = realm.global;
  const methods = methodsOf(EventTarget.prototype);
  supplyAbortController(realm, {
    base: EventTarget.prototype,
    methods,
    create: (prototype) => setPrototype(new EventTarget(), prototype),
    fire: (target, type) => methods.dispatchEvent.call(target, new Event(type)),
  });
}

/** Gives the option to the targets that signals are. `hasEvents` says whether those are the host's `EventTarget`. */
function supplySignalOption(hasEvents: boolean): void {
  const { AbortController, Event } = realm.global;
  const newSignal = (): EventTarget => new AbortController().signal;
  let owner = newSignal();
  while (!ownProperty(owner, 'addEventListener')) owner = prototypeOf(owner) as EventTarget;
  const support = tryListenerOptions(newSignal, () => new Event('probe', { cancelable: true }));
  if (hasEvents || !support.signal)
    patchListenerMethods(owner, createListenerMethods(realm, owner, findMethods(owner, support)));
}
