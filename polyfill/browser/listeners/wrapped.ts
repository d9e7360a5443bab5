import { callUserObjectOperation } from '../../webidl/callbacks.js';
import { addOwnListener, type Handover } from './handover.js';
import type { Detach } from './known-listeners.js';
import { afterCallback, beforeCallback, detachWhenIdle } from './turns.js';

/** The engine gets a wrapper of ours in place of the callback, since it could not remove that in time. */
export function wrapped(handover: Handover): Detach {
  const { listener, target } = handover;
  listener.isWrapped = true;
  function wrapper(event: Event): unknown {
    if (!beforeCallback(handover, event)) return undefined;
    try {
      // The engine reports an exception. Old engines read the result, for `beforeunload`.
      return callUserObjectOperation(listener.callback!, target, event);
    } finally {
      afterCallback(handover, event);
    }
  }
  handover.result = addOwnListener(handover, wrapper, handover.args);
  return () => detachWhenIdle(handover);
}
