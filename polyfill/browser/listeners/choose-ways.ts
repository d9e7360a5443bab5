// What the engine lacks chooses how each kind of listener reaches it.
import { prototypeOf } from '../../platform/built-ins.js';
import { recordsOf } from '../../platform/records.js';
import { removeEarlyTwin } from '../quirks/early-listeners.js';
import { asItIs } from './as-it-is.js';
import { between } from './between.js';
import type { FoundMethods } from './found-methods.js';
import type { Way } from './handover.js';
import { forget, type KnownListener } from './known-listeners.js';
import { watched } from './watched.js';
import { wrapped } from './wrapped.js';

/** A signal whose `abort` is ours removes its listeners in time, without a watcher. */
const watchedIfNeeded: Way = (handover) => {
  const { once, signal } = handover.listener;
  return (once || !recordsOf(prototypeOf(signal!)).runsAbortAlgorithms ? watched : asItIs)(
    handover,
  );
};

/**
 * Departure (spec-notes/limits.md#listeners-that-we-cannot-see): an interceptor would see a watcher,
 * and without one we cannot tell when the listener is spent. So we keep no record of it.
 */
const asItIsAndForgotten: Way = (handover) => {
  forget(handover.listener);
  return asItIs(handover);
};

const wrappedInPlaceOfTwin: Way = (handover) => {
  removeEarlyTwin(handover.found.remove, handover.target, handover.listener);
  return wrapped(handover);
};

/** `asked` is the page's own value for `passive`. Of the options that a listener uses, the first here decides. */
type WayFor = (
  listener: KnownListener,
  isNew: boolean,
  hasStandIn: boolean,
  asked: boolean | undefined,
) => Way;

export function chooseWays({ support, isIntercepted }: FoundMethods): WayFor {
  const byWrapper = isIntercepted ? wrapped : wrappedInPlaceOfTwin;
  const byWatcher = isIntercepted ? asItIsAndForgotten : watched;
  return ({ signal, once, passive }, isNew, hasStandIn, asked) => {
    if (!isNew) return asItIs;
    if (hasStandIn) return wrapped;
    if (signal) return support.once ? watchedIfNeeded : byWrapper;
    if (once) return support.once ? byWatcher : byWrapper;
    if (passive && !support.passive) return asked ? byWrapper : between;
    return asItIs;
  };
}
