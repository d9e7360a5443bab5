// For cancel-bodies.ts: a signal holds each body that it may have to cancel, and no longer than that.
import { removeAbortAlgorithm } from '../../dom/abort-algorithms.js';
import { onAbort } from '../../host/on-abort.js';
import { reasonOf } from '../../host/reason.js';
import { prototypeOf } from '../../platform/built-ins.js';
import { append, forEach } from '../../platform/lists.js';
import { bare } from '../../platform/objects.js';
import { succeeds } from '../../platform/values.js';
import { handlesOfCopies, noteEarlyCopy } from '../quirks/monitors-copies.js';
import { collectBytes, prefersSplitting, watchTransfer } from '../quirks/uncancellable-reading.js';
import { hasNullBodyStatus, isAbortedUnused, type Body, type Handle } from './body.js';
import type { AbortStrategy } from './abort-strategy.js';
import type { OriginalFetch } from './original-fetch.js';
import { holdUnread, releaseUnread } from './unread.js';

export interface CancelableBodies extends Pick<
  AbortStrategy,
  'onBody' | 'onUse' | 'clone' | 'read'
> {
  /** The page has begun to read the body, so the signal holds it until that is over. */
  hold(this: void, response: Response, body: Body): void;
}

export function release(body: Body): void {
  releaseUnread(body);
  removeAbortAlgorithm(body.abortAlgorithm);
  body.abortAlgorithm = undefined;
}

export function trackCancelableBodies({
  realm,
  react,
  create,
  rejected,
  streamOf,
  cloneOf,
  isIntercepted,
}: OriginalFetch): CancelableBodies {
  const OriginalResponse = realm.global.Response;

  /** Uses the engine's own method. It fails for a stream that is locked, and for a released reader. */
  const cancel = (handle: Handle): unknown =>
    succeeds(() => react((prototypeOf(handle) as Handle).cancel.call(handle)));

  /** https://fetch.spec.whatwg.org/#abort-fetch */
  function abortTheFetchCall(response: Response, body: Body): void {
    // 1. The promise of the fetch is rejected by the code that follows it.
    // 2. The engine has read the request's body already, since these engines cannot stream one.
    // 3. These steps run only once there is a response.
    // The oldest engines close the connection only once nothing holds that.
    releaseUnread(body);
    // 4 to 5. Error its body, if that is still readable. That does not count as using it.
    if (body.isClosed) return;
    if (response.bodyUsed) body.isConsumed = true;
    else body.wasAbortedUnused = true;
    forEach(body.handles, cancel);
    forEach(handlesOfCopies.get(response) || [], cancel);
  }

  function hold(response: Response, body: Body): void {
    releaseUnread(body);
    if (body.signal.aborted) abortTheFetchCall(response, body);
    else if (!body.isClosed)
      body.abortAlgorithm ||= onAbort(body.signal, () => abortTheFetchCall(response, body));
  }

  /** To look at a body is not yet to read it. */
  function onUse(response: Response, body: Body): void {
    if (!body.handles.length || body.isClosed) return;
    if (body.signal.aborted) abortTheFetchCall(response, body);
    else if (!body.abortAlgorithm) holdUnread(body, () => abortTheFetchCall(response, body));
  }

  return {
    hold,
    onUse,

    onBody(response, body) {
      const stream = streamOf(response);
      if (stream) append(body.handles, stream);
      onUse(response, body);
    },

    clone(response, body) {
      // The engine would refuse to clone a body that we have cancelled.
      if (body && isAbortedUnused(body))
        return new OriginalResponse(hasNullBodyStatus(response) ? null : '', response);
      const copy = cloneOf(response);
      if (body) release(body);
      else if (isIntercepted && streamOf(copy)) noteEarlyCopy(response, streamOf(copy)!);
      return copy;
    },

    /** Reads the body in a way that an abort can stop, and then has the engine parse it. */
    read: (response, body, method, originalRead) =>
      create((resolve, reject) => {
        const stream = streamOf(response)!;
        hold(response, body);
        let lock: ReadableStreamDefaultReader;
        function finish(parse: () => Promise<unknown>): void {
          if (body.signal.aborted) return void reject(reasonOf(realm, body.signal));
          release(body);
          body.isConsumed = false;
          body.isClosed = true;
          react(parse(), resolve, reject);
        }
        if (prefersSplitting(response, method)) {
          const copy = streamOf(cloneOf(response))!.getReader();
          body.handles = [copy];
          watchTransfer(react, copy, () => {
            cancel(copy);
            finish(() => (lock.releaseLock(), originalRead.call(response)));
          });
          lock = streamOf(response)!.getReader();
        } else {
          lock = stream.getReader();
          const { headers } = response;
          collectBytes(
            react,
            lock,
            (bytes) =>
              finish(() => originalRead.call(new OriginalResponse(bytes, bare({ headers })))),
            () => finish(() => rejected(new realm.TypeError('Failed to fetch'))),
          );
        }
        // These engines report it as unhandled when the lock is released.
        react(lock.closed);
        append(body.handles, lock);
        body.stream ||= stream;
        body.isConsumed = true;
      }),
  };
}
