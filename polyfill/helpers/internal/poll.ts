// One timer, for the changes that no observer reports.
import { createList } from '../../platform/linked-list.js';
import {
  itemOf,
  joinWeakly,
  keepWith,
  snapshotOf,
  type Member,
  type Members,
  type Stop,
} from './members.js';

export const INTERVAL_MS = 100;

/** The most that one tick may take. The next goes on where it stopped. */
const BUDGET_MS = 6;

type Look = () => unknown;

let looks: Members<Look> | undefined;
/** Those that this round has not reached yet, last first. */
let remaining: Member<Look>[] = [];
let stopTimer: Stop | undefined;
let dueAt = 0;

function startTimer(delay: number): void {
  // A test may swap the timers before the wait ends.
  const clear = clearTimeout;
  stopTimer?.();
  const timer = setTimeout(tick, delay);
  stopTimer = () => clear(timer);
  dueAt = Date.now() + delay;
}

function tick(): void {
  startTimer(INTERVAL_MS);
  if (!remaining.length) remaining = snapshotOf(looks!).reverse();
  const end = Date.now() + BUDGET_MS;
  do itemOf(remaining.pop()!)?.();
  while (remaining.length && Date.now() < end);
}

function stopPolling(): void {
  stopTimer!();
  stopTimer = undefined;
  remaining = [];
}

/** Calls `look` again and again, for as long as the node lives. It must not throw. */
export function poll(node: Node, look: Look): Stop {
  // The timer starts anew for each, since a test's fake timers may have dropped it.
  const timeLeft = stopTimer ? dueAt - Date.now() : INTERVAL_MS;
  startTimer(Math.max(0, Math.min(timeLeft, INTERVAL_MS)));
  const stops = [keepWith(node, look), joinWeakly((looks ||= createList()), look, stopPolling)];
  return () => stops.forEach((stop) => stop());
}
