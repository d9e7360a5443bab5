import { addAbortAlgorithm } from '../platform/abort-algorithms.js';
import { capturePromises, type AbortRealm, type Promises } from '../platform/built-ins.js';
import { doNothing, isObject } from '../platform/values.js';
import { inRealmOf } from '../platform/other-realms.js';
import { reasonOf } from './signal-abort.js';

export interface Abortables {
  promises(this: void): Promises;
  /**
   * Settles as what `start` returns does, unless the signal is aborted first: then it rejects with
   * the reason, and calls `stop`. It is on the signal only while it is pending.
   */
  untilAborted<Value>(
    this: void,
    signal: AbortSignal,
    start: () => Promise<Value>,
    stop?: () => void,
  ): Promise<Value>;
}

export function createAbortables(realm: AbortRealm): Abortables {
  const promises = capturePromises(realm.globalObject, (steps) => inRealmOf(realm.Error, steps));
  return {
    promises,
    untilAborted(signal, start, stop) {
      const { Promise, after } = promises();
      return new Promise((resolve, reject) => {
        let leaveSignal = doNothing;
        void after(
          start(),
          (value) => {
            leaveSignal();
            resolve(value);
          },
          (error) => {
            leaveSignal();
            // Engines that abort by themselves drop the reason.
            const isAbort =
              signal.aborted && isObject(error) && (error as Error).name === 'AbortError';
            reject(isAbort ? reasonOf(realm, signal) : error);
          },
        );
        const abort = (): void => {
          // A moment later, so that an error which the engine has already given comes first.
          void after(null, () => reject(reasonOf(realm, signal)));
          if (stop) stop();
        };
        if (signal.aborted) abort();
        else leaveSignal = addAbortAlgorithm(realm, signal, abort);
      });
    },
  };
}
