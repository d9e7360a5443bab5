// Events have no `composedPath`. We give it to those that reach a constructed target, and not to
// the prototype, where pages would take it to work for nodes too.
//
// Needed by: PhantomJS, QtWebKit, and Chromium before 53.
// Shown by: `event-target/composed-path`
import { defineHidden } from '../../platform/objects.js';

/** `phaseOf` is the engine's getter, if it has one: ShadyDOM's would call `composedPath`. */
export function supplyComposedPath(
  event: Event,
  phaseOf: ((this: Event) => unknown) | undefined,
): void {
  if ((event as Partial<Event>).composedPath) return;
  defineHidden(event, 'composedPath', function composedPath(this: Event): unknown[] {
    return (phaseOf ? phaseOf.call(this) : this.eventPhase) ? [this.currentTarget] : [];
  });
}
