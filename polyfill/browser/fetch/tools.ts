// What both designs work with. The engine's own promise cannot be given another reason, so the page
// gets one that follows it.
import { addAbortAlgorithm } from '../../dom/abort-algorithms.js';
import { reasonOf } from '../../dom/signal-abort.js';
import { unlink } from '../../platform/linked-list.js';
import { getterOf } from '../../platform/patch.js';
import { isNative } from '../../platform/provenance.js';
import type { Realm } from '../../platform/realm.js';
import { isObject } from '../../platform/values.js';
import { capturePromises, type Promises } from '../quirks/page-promises.js';

/** Runs the steps soon, but after a promise that is settled already has had its turn. */
export type Defer = (steps: () => void) => void;

/** Sees the value of a promise, and returns true if the abort takes its place. */
export type Check = (value: any) => unknown;

export interface Tools extends Promises {
  realm: Realm;
  /** The `fetch` that we found is a polyfill's or an interceptor's. */
  isIntercepted: boolean;
  /** The engine's stream. A polyfill's responses have none. */
  streamOf(this: void, response: Response): ReadableStream | null | undefined;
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

export function createTools(realm: Realm): Tools {
  const { fetch, Response } = realm.global;
  const { react, create } = capturePromises(realm);
  const nativeBody = Response && getterOf<ReadableStream | null>(Response.prototype, 'body');
  return {
    realm,
    react,
    create,
    isIntercepted: !isNative(fetch),
    streamOf: (response) => nativeBody && nativeBody.call(response),
    rejected: (error) => create((_, reject) => reject(error)),
    inNextTask: (steps) => realm.setTimeout!(steps, 0),
    follow: (signal, promise, check, defer, isSplit) =>
      create((resolve, reject) => {
        const abort = (): unknown => reject(reasonOf(realm, signal));
        const algorithm =
          defer && !signal.aborted ? addAbortAlgorithm(signal, () => defer(abort)) : undefined;
        react(
          promise,
          (value) => {
            unlink(algorithm);
            if (check && check(value)) abort();
            else resolve(value);
          },
          (error: Error) => {
            unlink(algorithm);
            const name = signal.aborted && isObject(error) && error.name;
            if (name === 'AbortError' || (isSplit && name === 'TypeError')) abort();
            else reject(error);
          },
        );
      }, promise),
  };
}
