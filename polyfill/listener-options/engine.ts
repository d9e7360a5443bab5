import type { ListenerSupport } from './detect.js';
import type { Listener } from './listener-list.js';

/** The methods that we found in place, and what they understand. */
export interface Engine {
  add: EventTarget['addEventListener'];
  remove: EventTarget['removeEventListener'];
  support: ListenerSupport;
}

/**
 * Never forwards `once`: Chromium 64 and 80 spend such a listener even when the event was stopped
 * before it, and our copy of the list has to learn that the listener left.
 */
export function addToEngine(engine: Engine, listener: Listener): void {
  const { capture, passive } = listener;
  // An engine without options would take any object for `capture: true`.
  const forwardsOptions = engine.support.capture && passive !== undefined;
  engine.add.call(
    listener.target,
    listener.type,
    listener.wrapper || listener.callback,
    forwardsOptions ? { capture, passive } : capture,
  );
}

/**
 * Old WebKit skips the remaining listeners when the running one is removed and then a later one.
 * So a wrapper that is running stays with the engine, inert, until its callback has returned.
 */
export function releaseWrapper(engine: Engine, listener: Listener): void {
  if (listener.wrapper && !listener.running) {
    engine.remove.call(listener.target, listener.type, listener.wrapper, listener.capture);
  }
}
