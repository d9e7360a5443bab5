// What both strategies know of the `fetch` that was there when we loaded. The engine's own promise
// cannot be given another reason, so the page gets one that follows it.
import { removeAbortAlgorithm } from '../../dom/abort-algorithms.js';
import { onAbort } from '../../host/on-abort.js';
import { reasonOf } from '../../host/reason.js';
import { functionToString } from '../../platform/built-ins.js';
import { getterOf } from '../../platform/patch.js';
import { isNative } from '../../platform/provenance.js';
import type { Realm } from '../../platform/realm.js';
import { isObject } from '../../platform/values.js';
import { capturePromises, type Promises } from '../quirks/page-promises.js';

/** Runs the steps soon, but after a promise that is settled already has had its turn. */
export type Defer = (steps: () => void) => void;

/** Sees the value of a promise, and returns true if the abort takes its place. */
export type Check = (value: any) => unknown;

export interface OriginalFetch extends Promises {
  realm: Realm;
  /** The engine's getter of a request's signal. An engine that has it checks signals, and aborts by itself. */
  nativeSignal: (() => unknown) | undefined;
  /** It is a polyfill's or an interceptor's. */
  isIntercepted: boolean;
  /** The engine's stream. A polyfill's responses have none. */
  streamOf(this: void, response: Response): ReadableStream | null | undefined;
  cloneOf(this: void, response: Response): Response;
  rejected(this: void, error: unknown): Promise<never>;
  inNextTask: Defer;
  /**
   * Settles as `promise` does, but with the signal's reason in place of an AbortError. With `defer`,
   * an abort rejects the result even if the promise stays pending. With `isSplit`, a TypeError counts
   * as an AbortError, as which WebKit gives it for a cloned response.
   */
  follow(
    this: void,
    signal: AbortSignal,
    promise: Promise<unknown>,
    check?: Check,
    defer?: Defer,
    isSplit?: boolean,
  ): Promise<never>;
}

/** No library disguises a getter, and an engine's may have no name. */
const isEnginesGetter = (getter: unknown): boolean =>
  !!getter && /\[native code]/.test(functionToString.call(getter));

/** `requests` is `Request.prototype`. */
export function inspectFetch(realm: Realm, requests: Request | undefined): OriginalFetch {
  const { fetch, Response } = realm.global;
  // Chromium 66 has a controller, but its requests have no signal, and its fetch ignores one.
  const signalGetter = requests && getterOf(requests, 'signal');
  const { react, create } = capturePromises(realm);
  const nativeBody = Response && getterOf<ReadableStream | null>(Response.prototype, 'body');
  const originalClone = Response && Response.prototype.clone;
  return {
    realm,
    nativeSignal: isEnginesGetter(signalGetter) ? signalGetter : undefined,
    react,
    create,
    isIntercepted: !isNative(fetch),
    streamOf: (response) => nativeBody && nativeBody.call(response),
    cloneOf: (response) => originalClone.call(response),
    rejected: (error) => create((_, reject) => reject(error)),
    inNextTask: (steps) => realm.setTimeout!(steps, 0),
    follow: (signal, promise, check, defer, isSplit) =>
      create((resolve, reject) => {
        const giveReason = (): unknown => reject(reasonOf(realm, signal));
        const algorithm =
          defer && !signal.aborted ? onAbort(signal, () => defer(giveReason)) : undefined;
        react(
          promise,
          (value) => {
            removeAbortAlgorithm(algorithm);
            if (check && check(value)) giveReason();
            else resolve(value);
          },
          (error: Error) => {
            removeAbortAlgorithm(algorithm);
            const name = signal.aborted && isObject(error) && error.name;
            if (name === 'AbortError' || (isSplit && name === 'TypeError')) giveReason();
            else reject(error);
          },
        );
      }, promise),
  };
}
