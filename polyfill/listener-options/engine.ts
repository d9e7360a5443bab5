// Hands listeners to the engine, and takes them back.
import { handOver } from '../platform/other-realms.js';
import type { Engine, Listener, Wrapping } from './listener-list.js';

/**
 * Never forwards `once`: Chromium 64 and 80 spend such a listener even when the event was stopped
 * before it, and our copy of the list has to learn that the listener left.
 */
export function addToEngine(engine: Engine, listener: Listener): void {
  const { capture, passive, wrapping } = listener;
  handOver(
    listener.callback!,
    (wrapping ? wrapping.engine : engine).add,
    wrapping ? wrapping.holder : listener.target,
    listener.type,
    wrapping ? wrapping.wrapper : listener.callback,
    // An engine without options would take any object for `capture: true`.
    passive !== undefined && engine.support.capture ? { capture, passive } : capture,
  );
}

/**
 * Old WebKit skips the remaining listeners when the running one is removed and then a later one.
 * So a wrapper that is running stays with the engine, inert, until its callback has returned.
 */
export function releaseWrapper(listener: Listener, wrapping: Wrapping): void {
  if (!wrapping.running) {
    wrapping.engine.remove.call(wrapping.holder, listener.type, wrapping.wrapper, listener.capture);
  }
}
