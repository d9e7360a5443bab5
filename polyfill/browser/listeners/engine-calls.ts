// The calls that we make of the engine for one listener.
import type { HostListener } from '../../host/listeners.js';
import { isObject } from '../../platform/values.js';
import { takesDictionary, handingOver } from '../quirks/interceptors.js';
import { applyInRealmOf } from '../quirks/removed-frames.js';
import { standInsRecord } from '../targets/stand-ins.js';
import type { OriginalMethods } from './original-methods.js';

/** Only an interceptor gets the page's own dictionary. The engine gets what we have read from it. */
export const keepsOptions = (
  { isIntercepted, support }: OriginalMethods,
  options: unknown,
): boolean => !isObject(options) || (isIntercepted && support.capture && takesDictionary(options));

/** Whether the options have lost a signal, or gained the default passive value. */
const hasOtherOptions = ({ signal, passive }: HostListener, options: unknown): boolean =>
  !!signal || (!!passive && !(isObject(options) && (options as AddEventListenerOptions).passive));

/** The object that the engine keeps a listener on: the target, or its stand-in. */
function holderOf({ target, capture }: HostListener): EventTarget {
  const standIns = standInsRecord.get(target);
  return standIns ? standIns.get(capture) : target;
}

/**
 * An engine without options would take any object for `capture: true`, and a library's imitation
 * of an option must not be set off. The others read a boolean faster.
 */
function optionsFor(
  { support }: OriginalMethods,
  { capture, passive }: HostListener,
  once: boolean,
): unknown {
  const needsDictionary = once ? support.once : support.passive && passive !== undefined;
  return needsDictionary ? { capture, once, passive } : capture;
}

function callEngine(original: OriginalMethods, listener: HostListener, args: unknown[]): unknown {
  const add = original.isIntercepted ? handingOver(listener, original.add) : original.add;
  return applyInRealmOf(listener.callback!, add, holderOf(listener), args);
}

/** The engine gets the page's own callback, so its own removal and its own check for duplicates keep working. */
export function addCallback(
  original: OriginalMethods,
  listener: HostListener,
  args: unknown[],
): unknown {
  if (!keepsOptions(original, args[2]) || hasOtherOptions(listener, args[2]))
    args[2] = optionsFor(original, listener, listener.once);
  return callEngine(original, listener, args);
}

/** The engine gets a listener of ours, in the place that the page's callback would get now. */
export function addOwnListener(
  original: OriginalMethods,
  listener: HostListener,
  own: EventListener,
  args: unknown[],
): unknown {
  args[1] = own;
  args[2] = optionsFor(original, listener, false);
  return callEngine(original, listener, args);
}

export const removeFromEngine = (
  original: OriginalMethods,
  listener: HostListener,
  callback: HostListener['callback'],
): unknown => original.remove.call(holderOf(listener), listener.type, callback, listener.capture);
