// https://dom.spec.whatwg.org/#abortsignal-abort-algorithms
import { prototypeOf } from '../platform/built-ins.js';
import { createList, drain, link, type Link } from '../platform/linked-list.js';
import type { AbortAlgorithm, Slots } from '../platform/schema.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import { succeeds } from '../platform/values.js';

/** https://dom.spec.whatwg.org/#abortsignal-add. To remove the algorithm, unlink the result. */
export function addAbortAlgorithm(signal: AbortSignal, run: () => void): Link {
  // 1. An aborted signal takes no algorithm. Every caller has checked that.
  const slots = ensureSlots(signal);
  if (!slots.algorithms && !slots.fireAbortEvent) followAbortEvent(signal, slots);
  // 2. Append the algorithm.
  const algorithm: AbortAlgorithm = { previous: undefined, next: undefined, run };
  return link((slots.algorithms ||= createList()), algorithm);
}

/** An algorithm can fail, as on a window that has gone to another origin. The others still run. */
export const runAbortAlgorithms = (signal: Slots): void =>
  drain(signal.algorithms, ({ run }) => succeeds(run));

/**
 * Departure (spec-notes/limits.md#signals-of-other-libraries): when a host or another library aborts
 * a signal, the event is all that tells us.
 */
function followAbortEvent(signal: AbortSignal, slots: Slots): void {
  const inherited = prototypeOf(signal) as EventTarget | null;
  const methods = inherited && 'addEventListener' in inherited ? inherited : signal;
  function onAbort(): void {
    // The event may be forged.
    if (!signal.aborted) return;
    runAbortAlgorithms(slots);
    methods.removeEventListener.call(signal, 'abort', onAbort, true);
  }
  methods.addEventListener.call(signal, 'abort', onAbort, true);
}

/** That event may come late, or be stopped before it reaches us. */
export const isAbortedUnheard = (signal: AbortSignal): boolean =>
  !slotsOf(signal).fireAbortEvent && signal.aborted;
