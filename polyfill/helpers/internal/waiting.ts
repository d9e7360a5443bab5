// How every helper that waits starts, stops and obeys a signal.
import { onAbort, reasonOf } from './aborts.js';
import type { Stop } from './members.js';

export type { Stop };

export interface WaitOptions {
  signal?: AbortSignal | null | undefined;
}

/** One wait, as the code that does the waiting sees it. */
export interface Wait {
  stop: Stop;
  /** Ask before delivering: an abort handler of the page's may have kept the event from us. */
  isActive(this: void): boolean;
  /** Runs `cleanup` when the wait stops, or now if it already has. */
  onStop(this: void, cleanup: Stop): void;
}

/** `reject` hears of an abort, even if the wait has been dropped with its view. */
export function startWait(
  options: WaitOptions | undefined,
  reject?: (reason: unknown) => void,
): Wait {
  const signal = options && options.signal;
  if (signal != null && !(typeof signal.aborted === 'boolean' && signal.addEventListener))
    throw new TypeError('options: signal is not an AbortSignal');
  let cleanups: Stop[] | undefined = [];

  function stop(): void {
    const pending = cleanups || [];
    cleanups = undefined;
    pending.forEach((cleanup) => cleanup());
  }
  function isActive(): boolean {
    if (cleanups && signal && signal.aborted) {
      stop();
      reject?.(reasonOf(signal));
    }
    return !!cleanups;
  }
  function onStop(cleanup: Stop): void {
    if (cleanups) cleanups.push(cleanup);
    else cleanup();
  }

  if (signal && isActive()) onStop(onAbort(signal, isActive, reject));
  return { stop, isActive, onStop };
}

export interface PromisedWait<Value> {
  resolve(this: void, value: Value): void;
  reject(this: void, error: unknown): void;
  isActive(this: void): boolean;
  onStop(this: void, cleanup: Stop): void;
  /** Wraps a step, so that it runs only while the wait does, and rejects the wait if it throws. */
  step<Argument = void>(
    this: void,
    run: (argument: Argument) => void,
  ): (argument: Argument) => void;
}

/** `validate` and `begin` run at once. If either throws, the promise rejects. */
export function waitFor<Value>(
  options: WaitOptions | undefined,
  validate: () => void,
  begin: (wait: PromisedWait<Value>) => void,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    validate();
    const wait = startWait(options, reject);
    const step: PromisedWait<Value>['step'] = (run) => (argument) => {
      try {
        if (wait.isActive()) run(argument);
      } catch (error) {
        wait.stop();
        reject(error);
      }
    };
    const settle = step((value: Value) => {
      wait.stop();
      resolve(value);
    });
    const fail = step((error: unknown) => {
      throw error;
    });
    step(begin)({
      resolve: settle,
      reject: fail,
      isActive: wait.isActive,
      onStop: wait.onStop,
      step,
    });
  });
}

/** Reports what a user's callback throws, as a listener's would be, and goes on to other waiters. */
export function callReporting(callback: () => void): void {
  try {
    callback();
  } catch (error) {
    setTimeout(() => {
      throw error;
    });
  }
}
