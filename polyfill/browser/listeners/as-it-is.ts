import { callEngine, type Handover } from './handover.js';
import type { Detach } from './known-listeners.js';

/**
 * The engine gets the page's own callback, so its own removal and its own check for duplicates keep
 * working. An abort is the one removal that it does not hear of.
 */
export function asItIs(handover: Handover): Detach | undefined {
  const { found, listener, target } = handover;
  handover.result = callEngine(handover, handover.args);
  return (
    listener.signal &&
    ((isAborted) =>
      isAborted && found.remove.call(target, listener.type, listener.callback, listener.capture))
  );
}
