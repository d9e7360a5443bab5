import { isObject } from '../platform/values.js';
import type { EventNameOf, EventOf } from './internal/event-types.js';
import { methodOf } from './internal/method-of.js';

export type UnbindFn = () => void;

export type Listener<Target, Type extends string> =
  | ((this: Target, event: EventOf<Target, Type>) => void)
  | { handleEvent(event: EventOf<Target, Type>): void };

export interface Binding<Target = EventTarget, Type extends string = string> {
  type: Type;
  listener: Listener<Target, Type>;
  options?: boolean | AddEventListenerOptions | undefined;
}

/** Adds a listener, and returns a function that removes it, even if `options` has since changed. */
export function bind<Target extends EventTarget, Type extends EventNameOf<Target>>(
  target: Target,
  { type, listener, options }: Binding<Target, Type>,
): UnbindFn {
  if (!target || !target.addEventListener || typeof type !== 'string' || !isObject(listener)) {
    throw new TypeError('bind: expected a target and { type, listener }');
  }
  const capture = !!(isObject(options) ? options.capture : options);
  const call = (name: keyof EventTarget, last: unknown): void =>
    methodOf(target, name).call(target, type, listener, last) as void;
  call('addEventListener', options);
  // Node ignores a boolean `true` here, and an engine without options takes any object for it.
  return () => call('removeEventListener', capture && { capture });
}
