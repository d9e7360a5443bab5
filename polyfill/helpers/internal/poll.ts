import type { Stop } from './waiting.js';

export const INTERVAL_MS = 100;

/** For changes that no observer reports. `callback` must not throw. */
export function poll(callback: () => unknown): Stop {
  // A test may swap the timers before the wait ends.
  const clear = clearInterval;
  const timer = setInterval(callback, INTERVAL_MS);
  return () => clear(timer);
}
