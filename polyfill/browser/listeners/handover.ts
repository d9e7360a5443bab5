// What the ways of handing a listener to the engine share.
import { append } from '../../platform/lists.js';
import { isObject } from '../../platform/values.js';
import { takesDictionary, whileHandingOver } from '../quirks/interceptors.js';
import { applyInRealmOf, inRealmOf } from '../quirks/removed-frames.js';
import type { FoundMethods } from './found-methods.js';
import { forget, type Detach, type KnownListener } from './known-listeners.js';

/** One listener, on its way to the engine and while the engine holds it. */
export interface Handover {
  found: FoundMethods;
  listener: KnownListener;
  target: EventTarget;
  /** The object that the engine keeps the listener on: the target, or its stand-in. */
  holder: EventTarget;
  /** The arguments for the call that gives the engine the page's callback, or its wrapper. */
  args: unknown[];
  /** What that call returned. An interceptor's method may have a result. */
  result: unknown;
  /** The listeners of ours that the engine holds for this one. */
  ownListeners: EventListener[];
  /** How many calls of the callback are under way. */
  running: number;
}

/** Hands a listener to the engine, and returns the way to take back what the engine will not. */
export type Way = (handover: Handover) => Detach | undefined;

/** Returns the result of the method that we found. */
export function handOver(way: Way, handover: Handover): unknown {
  const { listener } = handover;
  try {
    listener.detach = way(handover);
    // An interceptor may have called, and so spent, the listener at once.
    if (listener.removed) forget(listener);
  } catch (error) {
    forget(listener);
    throw error;
  }
  return handover.result;
}

/** Only an interceptor gets the page's own dictionary. The engine gets what we have read from it. */
export const keepsOptions = ({ isIntercepted, support }: FoundMethods, options: unknown): boolean =>
  !isObject(options) || (isIntercepted && support.capture && takesDictionary(options));

/**
 * An engine without options would take any object for `capture: true`, and a library's imitation
 * of an option must not be set off. The others read a boolean faster.
 */
export const optionsFor = (
  { support }: FoundMethods,
  capture: boolean,
  passive: boolean | undefined,
  once: boolean,
): unknown =>
  (once ? support.once : support.passive && passive !== undefined)
    ? { capture, once, passive }
    : capture;

export function callEngine(
  { found, listener, target, holder }: Handover,
  args: unknown[],
): unknown {
  return found.isIntercepted
    ? whileHandingOver(target, listener.type, () =>
        applyInRealmOf(listener.callback!, found.add, holder, args),
      )
    : applyInRealmOf(listener.callback!, found.add, holder, args);
}

/** Gives the engine a listener of ours, in the place that the page's callback would get now. */
export function addOwnListener(
  handover: Handover,
  steps: EventListener,
  args: unknown[] = [],
): unknown {
  const { listener } = handover;
  args[0] = listener.type;
  append(handover.ownListeners, (args[1] = inRealmOf(listener.callback!, steps)));
  args[2] = optionsFor(handover.found, listener.capture, listener.passive, false);
  return callEngine(handover, args);
}

export function removeOwnListeners({ found, listener, holder, ownListeners }: Handover): void {
  for (let index = ownListeners.length; index--;)
    found.remove.call(holder, listener.type, ownListeners[index], listener.capture);
}
