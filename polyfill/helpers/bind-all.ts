import { isObject } from '../platform/values.js';
import { bind, type Binding, type UnbindFn } from './bind.js';
import type { EventNameOf, EventOf } from './internal/event-types.js';

type Options = Binding['options'];

/** Spelt out, so that a `Binding` for a wider target fits too. */
type Fitting<Target, Type extends string> = {
  type: Type;
  listener:
    | ((this: Target, event: EventOf<Target, Type>) => void)
    | { handleEvent(event: EventOf<Target, Type>): void };
  options?: Options;
};

const MEMBERS = ['capture', 'once', 'passive', 'signal'] as const;

const toDictionary = (options: Options): AddEventListenerOptions =>
  isObject(options) ? options : { capture: options == null ? undefined : options };

/** Reads by name, as addEventListener does, so that inherited members count. */
function merge(shared: Options, own: Options): AddEventListenerOptions {
  const merged: Record<string, unknown> = {};
  [shared, own].map(toDictionary).forEach((options) =>
    MEMBERS.forEach((name) => {
      const value = options[name];
      if (value !== undefined) merged[name] = value;
    }),
  );
  return merged;
}

/** Binds several listeners, or none if one is invalid. A binding's own options win over shared. */
export function bindAll<Target extends EventTarget, Types extends readonly EventNameOf<Target>[]>(
  target: Target,
  bindings: readonly [...{ [Index in keyof Types]: Fitting<Target, Types[Index]> }],
  sharedOptions?: Options,
): UnbindFn {
  if (!Array.isArray(bindings)) throw new TypeError('bindAll: bindings must be an array');
  const unbinds: UnbindFn[] = [];
  const unbindAll = (): void => unbinds.forEach((unbind) => unbind());
  try {
    (bindings as Binding<Target>[]).forEach(({ type, listener, options }) => {
      const merged = sharedOptions === undefined ? options : merge(sharedOptions, options);
      unbinds.push(bind(target, { type, listener, options: merged }));
    });
  } catch (error) {
    unbindAll();
    throw error;
  }
  return unbindAll;
}
