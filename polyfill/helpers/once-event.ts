import { bind } from './bind.js';
import { requireFunction } from './internal/checks.js';
import type { EventNameOf, EventOf } from './internal/event-types.js';
import { waitFor, type WaitOptions } from './internal/waiting.js';

export interface OnceEventOptions<Heard> extends WaitOptions {
  /** Events for which this is falsy are passed over. A promise is awaited. */
  filter?: (event: Heard) => unknown;
  capture?: boolean;
}

/** A promise of the next event. The last argument is the options, or the filter alone. */
export function onceEvent<Target extends EventTarget, Type extends EventNameOf<Target>>(
  target: Target,
  type: Type,
  optionsOrFilter?:
    OnceEventOptions<EventOf<Target, Type>> | ((event: EventOf<Target, Type>) => unknown),
): Promise<EventOf<Target, Type>> {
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
    const listener = step((event: EventOf<Target, Type>) => {
      const verdict = !filter || filter(event);
      if (verdict && typeof (verdict as PromiseLike<unknown>).then === 'function')
        Promise.resolve(verdict).then((passes) => passes && resolve(event), reject);
      else if (verdict) resolve(event);
    });
    onStop(bind(target, { type, listener, options: !!capture }));
  });
}
