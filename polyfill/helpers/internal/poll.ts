// For changes that no observer reports. One timer serves all who ask, and runs only while they do.
import { includes, removeItem } from '../../platform/lists.js';
import type { Stop } from './waiting.js';

const INTERVAL_MS = 100;
const checks: (() => unknown)[] = [];
let timer: ReturnType<typeof setInterval> | undefined;

/** `callback` must not throw. */
export function poll(callback: () => unknown): Stop {
  // Its own function, since one waiter may ask twice with the same.
  const check = (): unknown => callback();
  if (checks.push(check) === 1) {
    timer = setInterval(
      () => checks.slice().forEach((each) => includes(checks, each) && each()),
      INTERVAL_MS,
    );
  }
  return () => {
    if (!includes(checks, check)) return;
    removeItem(checks, check);
    if (!checks.length) clearInterval(timer);
  };
}
