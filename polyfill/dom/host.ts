// The little that the standard's events ask of their host. Each has a fallback.
import { captureRealm, currentGlobal } from '../platform/realm.js';
import { throwTypeError } from '../webidl/conversions.js';

export const realm = captureRealm(currentGlobal());

const { global, setTimeout: earlyTimer } = realm;
const { performance, reportError } = global as Partial<typeof global>;

/** A host may get its timers after we have loaded. */
const findTimer = (): typeof earlyTimer => earlyTimer || global.setTimeout;

realm.setTimeout = (steps, delay) => {
  const setTimer = findTimer() || throwTypeError(realm, 'timeout', 'this host has no setTimeout');
  const timer = setTimer(steps, delay) as { unref?(): void } | undefined;
  // In Node, a signal's timer does not keep the process alive.
  if (timer && timer.unref) timer.unref();
};

const { now } = Date;
const timeOrigin = now();

/** https://w3c.github.io/hr-time/#dfn-current-high-resolution-time */
export const currentTime: () => number =
  performance && performance.now ? () => performance.now() : () => now() - timeOrigin;

/** https://html.spec.whatwg.org/#report-an-exception, by the best means that the host has. */
export function reportAnException(error: unknown): void {
  const setTimer = findTimer();
  const rethrow = (): never => {
    throw error;
  };
  if (reportError) reportError(error);
  else if (setTimer) setTimer(rethrow, 0);
  else if (global.Promise) void global.Promise.resolve().then(rethrow);
  else if (global.console) global.console.error(error);
}
