import { defineHidden } from '../platform/objects.js';
import { ensureSlots } from '../platform/slots.js';

export interface EventSlots {
  /** The constructed target that it was last dispatched at. */
  dispatchedAt: EventTarget;
}

/** `phaseOf` is the engine's getter, if it has one: ShadyDOM's would call `composedPath`. */
export function rememberTarget(
  event: Event,
  target: EventTarget,
  phaseOf: ((this: Event) => unknown) | undefined,
): void {
  ensureSlots<EventSlots>(event).dispatchedAt = target;
  // Not on the prototype, where pages would take it to work for nodes too.
  if (!event.composedPath) {
    defineHidden(event, 'composedPath', function composedPath(this: Event): unknown[] {
      return (phaseOf ? phaseOf.call(this) : this.eventPhase) ? [this.currentTarget] : [];
    });
  }
}
