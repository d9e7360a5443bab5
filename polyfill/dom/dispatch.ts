// https://dom.spec.whatwg.org/#dispatching-events
// Shadow trees and activation behaviour are left out, since only nodes have them. So an item of an
// event's path is just a target, and the first item is the only one at which the event is "at target".
import { append, includes } from '../platform/lists.js';
import { callUserObjectOperation } from '../webidl/callbacks.js';
import { throwTypeError } from '../webidl/conversions.js';
import { createDOMException } from '../webidl/dom-exception.js';
import type { EventRecord } from './event.js';
import { realm, reportAnException } from './host.js';
import {
  isRemoved,
  removeAnEventListener,
  targetRecord,
  type Listener,
  type GetTheParent,
} from './listener-list.js';
import { keyOf } from './listeners-by-type.js';
import { AT_TARGET, BUBBLING_PHASE, CAPTURING_PHASE, NONE } from './phases.js';

/** https://dom.spec.whatwg.org/#concept-event-dispatch */
export function dispatch(event: EventRecord, target: EventTarget): boolean {
  // 1. Set the dispatch flag. We keep it as the event's having a path.
  // 2 to 5. Left out: the legacy target override, activation, and the related target.
  // 6. With no related target, the steps within always run.
  // 6.1 to 6.2. Left out: touch targets.
  // 6.3. The path starts with the target.
  const path = (event.path = [target]);
  // 6.4 to 6.7. Left out: activation and slots.
  // 6.8 to 6.9. Append each parent to the path, until a target has none.
  // Departure (spec-notes/algorithms.md#parents): the standard makes a parent that is not a node the
  // event's new target. We treat every parent as a node of the same tree.
  for (let parent: EventTarget | undefined = target; (parent = getTheParent(parent, event));)
    append(path, parent);
  // 6.10 to 6.12. Left out: clearing targets in shadow trees, and activation.

  // 6.13. Go down the path, from its root to the target.
  for (let index = path.length; index--;) {
    // 6.13.1 to 6.13.2. The phase is "capturing", except at the target.
    event.eventPhase = index ? CAPTURING_PHASE : AT_TARGET;
    // 6.13.3. Invoke the capture listeners.
    invoke(path[index]!, event, true);
  }
  // 6.14. Go up the path again.
  for (let index = 0; index < path.length; index++) {
    // 6.14.1 to 6.14.2. The phase is "bubbling", except at the target. Only an event that bubbles goes further.
    if (index && !event.bubbles) break;
    event.eventPhase = index ? BUBBLING_PHASE : AT_TARGET;
    // 6.14.3. Invoke the other listeners.
    invoke(path[index]!, event, false);
  }

  // 7. The event is in no phase.
  event.eventPhase = NONE;
  // 8. It has no current target.
  event.currentTarget = null;
  // 9 to 10. Empty its path, and unset the dispatch flag and the two stop flags.
  event.path = null;
  event.stopPropagationFlag = event.stopImmediatePropagationFlag = false;
  // 11 to 12. Left out: clearing targets in shadow trees, and activation.
  // 13. Return false if the event was canceled, and otherwise true.
  return !event.canceledFlag;
}

/**
 * https://dom.spec.whatwg.org/#get-the-parent
 * Addition (spec-notes/algorithms.md#parents): the algorithm is a script's, and so can go wrong. The
 * dispatch then ends before any listener has run.
 */
function getTheParent(child: EventTarget, event: EventRecord): EventTarget | undefined {
  const algorithm = targetRecord.get(child)!.getTheParent;
  return algorithm && askForParent(algorithm, child, event);
}

/** Apart, since older engines optimise no function that has a `try`. */
function askForParent(
  algorithm: GetTheParent,
  child: EventTarget,
  event: EventRecord,
): EventTarget | undefined {
  try {
    const parent = algorithm.call(child, event.owner) as EventTarget | null | undefined;
    if (parent == null) return undefined;
    if (!targetRecord.get(parent))
      throwTypeError(
        realm,
        'dispatchEvent',
        'a parent must be null or an EventTarget of once-polyfill',
      );
    if (includes(event.path!, parent))
      throw createDOMException(
        realm,
        'HierarchyRequestError',
        'dispatchEvent: a target is its own ancestor',
        3,
      );
    return parent;
  } catch (error) {
    event.path = null;
    throw error;
  }
}

/** https://dom.spec.whatwg.org/#concept-event-listener-invoke */
function invoke(item: EventTarget, event: EventRecord, isCapturing: boolean): void {
  // 1 to 3. The event's target is the first item of its path.
  event.target = event.path![0]!;
  // 4 to 5. Left out: the related target and touch targets.
  // 6. A stopped event reaches no more targets.
  if (event.stopPropagationFlag) return;
  // 7. This item is the current target.
  event.currentTarget = item;
  // 8. Clone its listener list, so that listeners added from now on do not run. We clone only the
  // listeners that steps 2.1 to 2.4 of inner invoke would not skip.
  const ofType = targetRecord.get(item)!.listeners.lists[keyOf(event.type)];
  let listeners: Listener[] | undefined;
  for (
    let each = (ofType && ofType.next) as Listener;
    each !== ofType;
    each = each.next as Listener
  ) {
    if (each.capture !== isCapturing) continue;
    if (listeners) listeners[listeners.length] = each;
    else listeners = [each];
  }
  // 9. Left out: shadow trees.
  // 10. Run inner invoke.
  if (listeners) innerInvoke(event, listeners);
  // 11 to 11.4. Left out: the `webkit` names of animation events, which only a browser fires.
}

/** https://dom.spec.whatwg.org/#concept-event-listener-inner-invoke */
function innerInvoke(event: EventRecord, listeners: Listener[]): void {
  // 1. Left out: `found`, which serves only the `webkit` names.
  // 2. Go through the listeners that have not been removed.
  for (let index = 0; index < listeners.length; index++) {
    const listener = listeners[index]!;
    if (isRemoved(listener)) continue;
    // 2.1 to 2.4. Listeners of another type, or of the other phase, are not in the clone.
    // 2.5. A `once` listener is removed before it runs.
    if (listener.once) removeAnEventListener(listener);
    // 2.6 to 2.8.2. Left out: `window.event`.
    // 2.9. While a passive listener runs, the event cannot be canceled.
    event.inPassiveListenerFlag = !!listener.passive;
    // 2.10. Left out: a window's timing of listeners.
    // 2.11. Call the callback, with the current target as `this`.
    // 2.11.1 to 2.11.2. An exception is reported, and the next listener still runs.
    callReporting(listener, event);
    // 2.12. Later listeners can cancel the event again.
    event.inPassiveListenerFlag = false;
    // 2.13. Left out: `window.event`.
    // 2.14. Stop if the listener called `stopImmediatePropagation()`.
    if (event.stopImmediatePropagationFlag) break;
  }
  // 3. Left out: returning `found`.
}

/** Apart, since older engines optimise no function that has a `try`. */
function callReporting(listener: Listener, event: EventRecord): void {
  try {
    callUserObjectOperation(listener.callback!, event.currentTarget!, event.owner);
  } catch (error) {
    reportAnException(error);
  }
}
