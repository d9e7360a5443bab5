// The calls that we make of the engine for one listener.
import { append, forEach } from '../../platform/lists.js';
import { isObject } from '../../platform/values.js';
import { takesDictionary, whileHandingOver } from '../quirks/interceptors.js';
import { applyInRealmOf, inRealmOf } from '../quirks/removed-frames.js';
import type { BrowserListener } from './listener.js';
import type { OriginalMethods } from './original-methods.js';

/** One listener, on its way to the engine and while the engine holds it. */
export interface Handover {
  original: OriginalMethods;
  listener: BrowserListener;
  /** The object that the engine keeps the listener on: the target, or its stand-in. */
  holder: EventTarget;
  /** The arguments for the call that gives the engine the page's callback, or its wrapper. */
  args: unknown[];
  /** The listeners of ours that the engine holds for this one. */
  ownListeners: EventListener[];
  /** How many calls of the callback are under way. */
  running: number;
}

/** Only an interceptor gets the page's own dictionary. The engine gets what we have read from it. */
export const keepsOptions = (
  { isIntercepted, support }: OriginalMethods,
  options: unknown,
): boolean => !isObject(options) || (isIntercepted && support.capture && takesDictionary(options));

/**
 * An engine without options would take any object for `capture: true`, and a library's imitation
 * of an option must not be set off. The others read a boolean faster.
 */
export function optionsFor(
  { support }: OriginalMethods,
  { capture, passive }: BrowserListener,
  once: boolean,
): unknown {
  const needsDictionary = once ? support.once : support.passive && passive !== undefined;
  return needsDictionary ? { capture, once, passive } : capture;
}

/** Returns the method's result, which an interceptor's may have. */
export function callEngine({ original, listener, holder }: Handover, args: unknown[]): unknown {
  const add = (): unknown => applyInRealmOf(listener.callback!, original.add, holder, args);
  return original.isIntercepted ? whileHandingOver(listener, add) : add();
}

/**
 * Gives the engine a listener of ours, in the place that the page's callback would get now.
 * `args` has any further arguments for the call.
 */
export function addOwnListener(handover: Handover, steps: EventListener, args: unknown[]): unknown {
  const { listener } = handover;
  const own = inRealmOf(listener.callback!, steps);
  append(handover.ownListeners, own);
  args[0] = listener.type;
  args[1] = own;
  args[2] = optionsFor(handover.original, listener, false);
  return callEngine(handover, args);
}

export function removeOwnListeners({ original, listener, holder, ownListeners }: Handover): void {
  forEach(ownListeners, (own) =>
    original.remove.call(holder, listener.type, own, listener.capture),
  );
}
