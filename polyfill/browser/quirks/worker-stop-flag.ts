// `cancelBubble` does not show that `stopPropagation()` was called. In a window that does no harm,
// because the stand-in of the second pass is a node, which heeds the engine's own flag.
//
// Needed by: QtWebKit, in workers.
// Shown by: `event-target/capture-stops`
import { patch } from '../../platform/patch.js';
import { dispatchedAt } from '../targets/stand-ins.js';

export function showStopFlag(events: Event): void {
  const stop = events.stopPropagation;
  patch(events, 'stopPropagation', function stopPropagation(this: Event): void {
    stop.call(this);
    if (dispatchedAt.get(this)) this.cancelBubble = true;
  });
}
