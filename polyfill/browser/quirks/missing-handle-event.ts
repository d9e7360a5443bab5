// A listener object without `handleEvent` is skipped in silence, where a TypeError is to be reported.
//
// Needed by: Chromium.
// Shown by: `callback/no-handle-event`
import type { HostListener } from '../../host/listeners.js';

/** For a `once` listener that the engine is about to call. Only the engine reads a member that is there. */
export function reportMissingHandleEvent(
  { target, type, callback, capture }: HostListener,
  event: Event,
  remove: EventTarget['removeEventListener'],
): void {
  if (typeof callback === 'function' || 'handleEvent' in (callback as object)) return;
  // So that an engine which does report it does not do so a second time.
  remove.call(target, type, callback, capture);
  callback!.handleEvent(event);
}
