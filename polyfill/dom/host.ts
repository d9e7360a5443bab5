// The little that the standard's events ask of their host. Each has a fallback. All is found by its
// own name, since a module wrapper may hide every name of the global object.
import { OwnError, OwnTypeError } from '../platform/built-ins.js';
import type { Global, Realm } from '../platform/realm.js';
import { succeeds } from '../platform/values.js';
import { throwTypeError } from '../webidl/conversions.js';

/** What Web IDL takes from a global. A host may get these after we have loaded. */
const scope = {
  get Symbol() {
    return typeof Symbol === 'undefined' ? undefined : Symbol;
  },
  get DOMException() {
    return typeof DOMException === 'undefined' ? undefined : DOMException;
  },
};

/** Captured now, or else once the host has one. */
let timer: Realm['setTimeout'];
const findTimer = (): typeof timer =>
  (timer ||= typeof setTimeout === 'function' ? setTimeout : undefined);
findTimer();

export const realm: Realm = {
  global: scope as Global,
  TypeError: OwnTypeError,
  Error: OwnError,
  DOMException: scope.DOMException,
  setTimeout(steps, delay) {
    const setTimer = findTimer() || throwTypeError(realm, 'timeout', 'this host has no setTimeout');
    const handle = setTimer(steps, delay) as { unref?(): void } | undefined;
    // In Node, a signal's timer does not keep the process alive.
    if (handle && handle.unref) handle.unref();
  },
};

const clock = typeof performance === 'object' && (performance as Partial<Performance> | null);
const { now } = Date;
let timeOrigin = 0;
// A SES compartment has no clock.
const hasDate = succeeds(() => (timeOrigin = now()));

/** https://w3c.github.io/hr-time/#dfn-current-high-resolution-time */
export const currentTime: () => number =
  clock && clock.now ? () => clock.now!() : () => (hasDate ? now() - timeOrigin : 0);

/** React Native's. It takes an exception in a timer for a fatal one, and ends the app. */
declare const ErrorUtils: { reportError(error: unknown): void } | undefined;

const report = typeof reportError === 'function' && reportError;

/** https://html.spec.whatwg.org/#report-an-exception, by the best means that the host has. */
export function reportAnException(error: unknown): void {
  const setTimer = findTimer();
  const rethrow = (): never => {
    throw error;
  };
  // Until an app has set its handler, this throws.
  if (typeof ErrorUtils === 'object' && succeeds(() => ErrorUtils.reportError(error))) return;
  if (report) report(error);
  else if (setTimer) setTimer(rethrow, 0);
  else if (typeof Promise !== 'undefined') void Promise.resolve().then(rethrow);
  else if (typeof console === 'object') console.error(error);
}
