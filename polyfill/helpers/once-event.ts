import { bind } from './bind.js';
import { requireFunction } from './internal/checks.js';
import type { EventNameOf, EventOf } from './internal/event-types.js';
import type { NotInferred } from './internal/not-inferred.js';
import { waitFor, type WaitOptions } from './internal/waiting.js';

export interface OnceEventOptions<Heard> extends WaitOptions {
  /** Events for which this is falsy are passed over. A promise is awaited. */
  filter?: (event: Heard) => unknown;
  capture?: boolean;
}

type OptionsOrFilter<Heard> = OnceEventOptions<Heard> | ((event: Heard) => unknown);

/** A promise of the next event. The last argument is the options, or the filter alone. */
export function onceEvent<
  Target extends EventTarget,
  Type extends EventNameOf<Target>,
  Heard extends EventOf<Target, Type> = EventOf<Target, Type>,
>(target: Target, type: Type, optionsOrFilter?: OptionsOrFilter<Heard>): Promise<Heard>;
/** For an event that only a type argument names. */
export function onceEvent<Heard extends Event = Event>(
  target: EventTarget,
  type: string,
  optionsOrFilter?: OptionsOrFilter<NotInferred<Heard>>,
): Promise<NotInferred<Heard>>;
export function onceEvent(
  target: EventTarget,
  type: string,
  optionsOrFilter?: OptionsOrFilter<Event>,
): Promise<Event> {
  const options =
    typeof optionsOrFilter === 'function' ? { filter: optionsOrFilter } : optionsOrFilter || {};
  const { filter, capture } = options;

  function validate(): void {
    if (!target || !target.addEventListener)
      throw new TypeError('onceEvent: target must be an EventTarget');
    if (typeof type !== 'string') throw new TypeError('onceEvent: type must be a string');
    if (filter !== undefined) requireFunction(filter, 'onceEvent: filter');
  }

  return waitFor(options, validate, ({ resolve, reject, step, onStop }) => {
    const listener = step((event: Event) => {
      const verdict = !filter || filter(event);
      if (verdict && typeof (verdict as PromiseLike<unknown>).then === 'function')
        Promise.resolve(verdict).then((passes) => passes && resolve(event), reject);
      else if (verdict) resolve(event);
    });
    onStop(bind(target, { type, listener, options: !!capture }));
  });
}
