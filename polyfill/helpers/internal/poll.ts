// For changes that no observer reports. One timer serves all who ask, and runs only while they do.
import { removeItem } from '../../platform/lists.js';
import type { Stop } from './waiting.js';

const INTERVAL_MS = 100;
const checks: (() => void)[] = [];
let timer: ReturnType<typeof setInterval> | undefined;

export function poll(check: () => void): Stop {
  if (checks.push(check) === 1) {
    timer = setInterval(() => checks.slice().forEach((each) => each()), INTERVAL_MS);
  }
  return () => {
    removeItem(checks, check);
    if (!checks.length) clearInterval(timer);
  };
}
