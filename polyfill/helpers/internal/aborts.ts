// The waiters on one signal share one listener.
import { createList } from '../../platform/linked-list.js';
import { succeeds } from '../../platform/values.js';
import { bind } from '../bind.js';
import {
  forEachMember,
  join,
  joinWeakly,
  strongly,
  weakly,
  type Members,
  type Stop,
} from './members.js';
import { createWeakTable, type WeakTable } from './weak-table.js';

/** A signal has no reason in an old engine without the polyfill, which may lack DOMException too. */
export function reasonOf({ reason }: AbortSignal): unknown {
  if (reason !== undefined) return reason;
  const message = 'signal is aborted without reason';
  let error = new Error(message);
  error.name = 'AbortError';
  succeeds(() => (error = new DOMException(message, error.name)));
  return error;
}

type Waiter = () => unknown;

let bySignal: WeakTable<{ waiters: Members<Waiter>; close: Stop } | undefined> | undefined;

function listenTo(signal: AbortSignal): { waiters: Members<Waiter>; close: Stop } {
  const waiters: Members<Waiter> = createList();
  const listener = (): unknown => signal.aborted && forEachMember(waiters, (waiter) => waiter());
  const listen = (to: AbortSignal): Stop => bind(to, { type: 'abort', listener, options: true });
  const stops = [listen(signal), () => bySignal!.set(signal, undefined)];
  // No listener of the page's can stop a dependent signal's event. Aborting ours lets that one go.
  succeeds(() => {
    const own = new AbortController();
    stops.push(listen(AbortSignal.any([signal, own.signal])), () => own.abort());
  });
  return { waiters, close: () => stops.forEach((stop) => stop()) };
}

/** Apart, so that the function's scope holds nothing else. */
const rejecter =
  (
    signal: AbortSignal,
    end: { deref(): Waiter | undefined },
    reject: (reason: unknown) => void,
  ): Waiter =>
  () => (end.deref()?.(), reject(reasonOf(signal)));

/** The signal holds `end` weakly, and so keeps no view alive. A promise is rejected all the same. */
export function onAbort(
  signal: AbortSignal,
  end: Waiter,
  reject?: (reason: unknown) => void,
): Stop {
  let shared = (bySignal ||= createWeakTable()).get(signal);
  if (!shared) bySignal.set(signal, (shared = listenTo(signal)));
  return reject
    ? join(shared.waiters, strongly(rejecter(signal, weakly(end), reject)), shared.close)
    : joinWeakly(shared.waiters, end, shared.close);
}
