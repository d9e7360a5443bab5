// https://dom.spec.whatwg.org/#eventtarget-event-listener-list
import { link, unlink, type List } from '../platform/linked-list.js';
import type { Listener } from '../platform/schema.js';
import { addAbortAlgorithm, isAbortedUnheard } from './abort-algorithms.js';

/** Whether a target is a window, a document, a root element or a body. Only a browser has those. */
export type SpansPage = (target: EventTarget) => boolean;

/** https://dom.spec.whatwg.org/#default-passive-value */
function defaultPassiveValue(type: string, target: EventTarget, spansPage?: SpansPage): boolean {
  // 1. It is true for the events that block scrolling, on the targets that span a page.
  if (
    spansPage &&
    (type === 'touchstart' || type === 'touchmove' || type === 'wheel' || type === 'mousewheel')
  )
    return spansPage(target);
  // 2. It is false in all other cases.
  return false;
}

/** A listener's identity is its type, callback and capture. */
export function findListener(
  list: List<Listener>,
  type: string,
  callback: Listener['callback'],
  capture: boolean,
): Listener | undefined {
  for (let each = list.next as Listener; each !== list; each = each.next as Listener)
    if (each.callback === callback && each.type === type && each.capture === capture) return each;
  return undefined;
}

/**
 * https://dom.spec.whatwg.org/#add-an-event-listener
 * Returns the listener with this identity that the list now has, unless the call adds nothing.
 */
export function addAnEventListener(
  target: EventTarget,
  list: List<Listener>,
  listener: Listener,
  spansPage?: SpansPage,
): Listener | undefined {
  const { type, callback, signal } = listener;
  // 1. Left out: the warning in a service worker.
  // 2. A listener whose signal is aborted is not added.
  if (signal && signal.aborted) return undefined;
  // 3. Nor is one without a callback.
  if (!callback) return undefined;
  // 4. If `passive` is unset, it takes its default.
  listener.passive ??= /* @__NOINLINE__ */ defaultPassiveValue(type, target, spansPage);
  // 5. Append the listener, unless the list has one of the same identity.
  const existing = findListener(list, type, callback, listener.capture);
  if (existing && isListening(existing)) return existing;
  link(list, listener);
  // 6. If there is a signal, it gets abort steps.
  // 6.1. They remove this very listener.
  if (signal) listener.abortAlgorithm = addAbortAlgorithm(signal, removerOf(listener));
  return listener;
}

/** Apart, so that a call without a signal makes no closure. */
const removerOf = (listener: Listener) => (): void => removeAnEventListener(listener, true);

/** https://dom.spec.whatwg.org/#remove-an-event-listener */
export function removeAnEventListener(listener: Listener, isAborted?: boolean): void {
  // 1. Left out: the warning in a service worker.
  // 2. Mark the listener as removed, and take it out of the list. Its signal lets go of it too.
  listener.removed = true;
  unlink(listener);
  unlink(listener.abortAlgorithm);
  const { attachment } = listener;
  if (attachment && attachment.detach) attachment.detach(isAborted);
}

/** The opposite of `removed`, after catching up with an abort whose event has not reached us. */
export function isListening(listener: Listener): boolean {
  if (listener.signal && !listener.removed && isAbortedUnheard(listener.signal))
    removeAnEventListener(listener, true);
  return !listener.removed;
}
