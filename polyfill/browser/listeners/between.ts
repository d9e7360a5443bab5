import { asItIs } from './as-it-is.js';
import { addOwnListener, type Handover } from './handover.js';
import type { Detach } from './known-listeners.js';
import { afterCallback, beforeCallback, detachWhenIdle } from './turns.js';

/**
 * The engine gets the callback between two listeners of ours, which make it passive. This is for a
 * page that asked for nothing that the engine lacks, so the engine has to keep its callback.
 */
export function between(handover: Handover): Detach {
  addOwnListener(handover, (event) => {
    beforeCallback(handover, event);
  });
  asItIs(handover);
  addOwnListener(handover, (event) => {
    if (handover.running) afterCallback(handover, event);
  });
  return () => detachWhenIdle(handover);
}
