// https://fetch.spec.whatwg.org/#abort-fetch
import { defineHidden } from '../platform/objects.js';
import type { Realm } from '../platform/realm.js';
import { signalAbort } from './abort-algorithms.js';
import { adopt, defineInterface, requestedPrototype } from './interfaces.js';

function signalOf(input: unknown, init: RequestInit | undefined): AbortSignal | null | undefined {
  const signal = init ? init.signal : undefined;
  return signal === undefined && input ? (input as Request).signal : signal;
}

/** Pages take an AbortController to mean that `fetch` obeys it. The transfer itself may go on. */
export function rejectAbortedFetches(global: Realm): void {
  const nativeFetch = global.fetch;

  global.fetch = function fetch(this: unknown, input: RequestInfo | URL): Promise<Response> {
    const signal = signalOf(input, arguments[1] as RequestInit | undefined);
    const start = (): Promise<Response> => nativeFetch.apply(this, arguments as never);
    if (!signal) return start();

    return new global.Promise((resolve, reject) => {
      // No abort handler of the page's can keep the event from a dependent signal.
      const follower = global.AbortSignal.any([signal]);
      follower.throwIfAborted();
      follower.onabort = () => reject(follower.reason);
      const leaveSignal = (): void => signalAbort(follower, null);
      start().then(resolve, reject).then(leaveSignal, leaveSignal);
    });
  };
}

/** Lets `new Request(url, { signal })` carry its signal to `fetch`. */
export function keepRequestSignals(global: Realm): void {
  const NativeRequest = global.Request;
  const { prototype } = NativeRequest;
  const nativeClone = prototype.clone;
  const withSignal = (request: Request, signal: unknown): Request => {
    if (signal) defineHidden(request, 'signal', signal);
    return request;
  };

  defineInterface(
    global,
    'Request',
    function Request(this: unknown, input: RequestInfo): object {
      const init = arguments[1] as RequestInit | undefined;
      const request = withSignal(new NativeRequest(input, init), signalOf(input, init));
      return adopt(request, requestedPrototype(global, this, Request));
    },
    prototype,
  );
  prototype.clone = function clone(this: Request): Request {
    return withSignal(nativeClone.call(this), this.signal);
  };
}
