// What the engine lacks chooses, once, how each kind of listener reaches it.
import { removeAnEventListener } from '../../dom/listener-list.js';
import { prototypeOf } from '../../platform/built-ins.js';
import { slotsOf } from '../../platform/slots.js';
import { removeEarlyTwin } from '../quirks/early-listeners.js';
import { asItIs } from './as-it-is.js';
import { between } from './between.js';
import type { FoundMethods } from './found-methods.js';
import type { Way } from './handover.js';
import { watched } from './watched.js';
import { wrapped } from './wrapped.js';

/** By what a listener uses. If it uses several of these, the first decides. */
export interface Ways {
  signal: Way;
  once: Way;
  passive: Way;
  passiveByDefault: Way;
}

/** A signal whose `abort` is ours removes its listeners in time, without a watcher. */
const watchedIfNeeded: Way = (handover) => {
  const { once, signal } = handover.listener;
  return (once || !slotsOf(prototypeOf(signal!)).runsAbortAlgorithms ? watched : asItIs)(handover);
};

/**
 * Departure (spec-notes/limits.md#listeners-that-we-cannot-see): an interceptor would see a watcher,
 * and without one we cannot tell when the listener is spent. So we keep no record of it.
 */
const asItIsAndForgotten: Way = (handover) => {
  removeAnEventListener(handover.listener);
  return asItIs(handover);
};

const wrappedInPlaceOfTwin: Way = (handover) => {
  removeEarlyTwin(handover.found.remove, handover.target, handover.listener);
  return wrapped(handover);
};

export function chooseWays({ support, isIntercepted }: FoundMethods): Ways {
  const byWrapper = isIntercepted ? wrapped : wrappedInPlaceOfTwin;
  return {
    signal: support.once ? watchedIfNeeded : byWrapper,
    once: support.once ? (isIntercepted ? asItIsAndForgotten : watched) : byWrapper,
    passive: support.passive ? asItIs : byWrapper,
    passiveByDefault: support.passive ? asItIs : between,
  };
}
