// https://fetch.spec.whatwg.org/#body-mixin, for the response of a fetch that has a signal.
// The response stays the engine's own object, and the engine reads and parses its body.
import { reasonOf } from '../dom/signal-abort.js';
import { defineProperty, isPrototypeOf } from '../platform/built-ins.js';
import { append, forEach, removeItem } from '../platform/lists.js';
import { bare, defineHidden } from '../platform/objects.js';
import { getterOf, patch, patchAttribute } from '../platform/patch.js';
import type { Body } from '../platform/schema.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import { succeeds } from '../platform/values.js';
import {
  canStopTransfer,
  collectBytes,
  prefersSplitting,
  watchTransfer,
} from '../quirks/uncancellable-reading.js';
import { cancel, holdBody, releaseBody } from './abort-body.js';
import type { Context, Defer } from './context.js';
import { tieStream } from './stream.js';

/** A signal holds this many untouched responses outright, and an older one only until it has arrived. */
const MOST_UNREAD = 32;

/** Says whether the value is a fetched response, which an abort can reach. */
export type TieResponse = (response: Response, signal: AbortSignal) => boolean;

type Read = (this: Response) => Promise<unknown>;

export function createBodies(context: Context): TieResponse {
  const { realm, engineAborts, follow, react, create } = context;
  const BasicResponse = realm.global.Response;
  const { prototype } = BasicResponse;
  const basicClone = prototype.clone;
  // Both are absent where a polyfill supplies fetch.
  const nativeBody = getterOf<ReadableStream | null>(prototype, 'body');
  const nativeBodyUsed = getterOf<boolean>(prototype, 'bodyUsed');

  const streamOf = (response: Response): ReadableStream | null | undefined =>
    nativeBody && nativeBody.call(response);

  function tie(response: Response, signal: AbortSignal, isSplit?: boolean): Response {
    const body: Body = (ensureSlots(response).body = bare({ signal, handles: [], isSplit }));
    // WebKit reads another way once its stream has been asked for, so we ask only if we must.
    const stream = !engineAborts && streamOf(response);
    if (stream) {
      append(body.handles, stream);
      const unread = (ensureSlots(signal).unread ||= []);
      append(unread, response);
      holdBody(context, response, body);
      if (unread.length > MOST_UNREAD) releaseOnArrival(unread[0]!);
    }
    return response;
  }

  /** Splits the body, and reads the copy. Throws if the body is locked or used. */
  function watchCopy(
    response: Response,
    body: Body,
    leavesFast: boolean,
    onEnd: () => void,
  ): () => void {
    const reader = streamOf(basicClone.call(response))!.getReader();
    const stop = (): void => cancel(context, reader);
    body.handles = [reader, streamOf(response)!];
    watchTransfer(react, reader, leavesFast, () => (stop(), onEnd()));
    return stop;
  }

  function releaseOnArrival(response: Response): void {
    const body = touch(response)!;
    succeeds(
      () =>
        (body.stopWatching = watchCopy(
          response,
          body,
          false,
          () => body.stopWatching && releaseBody(body),
        )),
    );
  }

  /** The page is about to use the response, so the signal has to hold its body again. */
  function touch(response: Response): Body | undefined {
    const { body } = slotsOf(response);
    if (body && body.handles.length && !engineAborts) {
      removeItem(slotsOf(body.signal).unread!, response);
      body.stopWatching?.();
      body.stopWatching = undefined;
      holdBody(context, response, body);
    }
    return body;
  }

  /** The opposite of https://fetch.spec.whatwg.org/#body-unusable. Chromium 49 has no `locked`. */
  const isUsable = (response: Response, body: Body): boolean =>
    !response.bodyUsed && !body.reader && !body.stream?.locked;

  const isErrored = (response: Response, body: Body): boolean =>
    body.signal.aborted && !body.isClosed && streamOf(response) !== null;

  /** Reads the body in a way that an abort can stop, and then has the engine parse it. */
  function readAbortably(
    response: Response,
    body: Body,
    name: string,
    read: Read,
  ): Promise<unknown> {
    return create((resolve, reject) => {
      const stream = streamOf(response)!;
      let lock: ReadableStreamDefaultReader;
      function finish(parse: () => Promise<unknown>): void {
        if (body.signal.aborted) return void reject(reasonOf(realm, body.signal));
        releaseBody(body);
        body.isUsed = undefined;
        body.isClosed = true;
        react(parse(), resolve, reject);
      }
      if (prefersSplitting(response, name)) {
        watchCopy(response, body, true, () =>
          finish(() => (lock.releaseLock(), read.call(response))),
        );
        lock = streamOf(response)!.getReader();
      } else {
        lock = stream.getReader();
        const { headers } = response;
        collectBytes(
          react,
          lock,
          (bytes) => finish(() => read.call(new BasicResponse(bytes, bare({ headers })))),
          () => finish(() => context.rejected(new realm.TypeError('Failed to fetch'))),
        );
      }
      append(body.handles, lock);
      body.stream ||= stream;
      body.isUsed = true;
    });
  }

  /** https://fetch.spec.whatwg.org/#concept-body-consume-body */
  function consumeBody(response: Response, name: string, read: Read): Promise<unknown> {
    const body = touch(response);
    // 1. The engine refuses a body that is locked or used. After an abort, some give another error.
    if (body && body.signal.aborted && response.bodyUsed)
      return context.rejected(new realm.TypeError(name + ': the body has been used'));
    if (!body || !isUsable(response, body)) return read.call(response);
    const { signal } = body;
    // 2 to 4. The engine makes the promise, and the steps that settle it.
    // 5. The engine gives an empty value for a null body.
    // 6. Read it all. That fails at once for an errored body, and later if the abort comes later.
    if (isErrored(response, body)) {
      react(read.call(response));
      body.isUsed = true;
      return context.rejected(reasonOf(realm, signal));
    }
    const isHeld = !!body.leaveSignal;
    const isOurs = isHeld && canStopTransfer(response, streamOf(response)!);
    if (!isOurs) {
      body.handles = [];
      releaseBody(body);
    }
    const reading = isOurs ? readAbortably(response, body, name, read) : read.call(response);
    // A transfer that we cannot stop may end before the next task, so its abort must not wait.
    const defer: Defer = isHeld && !isOurs ? (steps) => steps() : context.inNextTask;
    // 7. Return the promise.
    return follow(signal, reading, undefined, defer, body.isSplit);
  }

  /** The engine would refuse to clone a body that we have cancelled. */
  function imitate(response: Response): Response {
    const copy = new BasicResponse('');
    forEach(
      ['type', 'url', 'redirected', 'status', 'ok', 'statusText', 'headers'] as const,
      (name) => defineHidden(copy, name, response[name]),
    );
    return copy;
  }

  forEach(['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'], (name) => {
    const read = prototype[name as 'text'];
    if (!read) return;
    const method = function (this: Response): Promise<unknown> {
      return consumeBody(this, name, read);
    };
    succeeds(() => defineProperty(method, 'name', bare({ value: name })));
    patch(prototype, name, method);
  });

  patch(prototype, 'clone', function clone(this: Response): Response {
    const body = touch(this);
    if (!body) return basicClone.call(this);
    if (body.isUsed === false && isUsable(this, body)) return tie(imitate(this), body.signal);
    const copy = basicClone.call(this);
    // Cloning gives the response a new stream too.
    releaseBody(body);
    tie(this, body.signal, true);
    return tie(copy, body.signal, true);
  });

  if (nativeBody) {
    patchAttribute(prototype, 'body', {
      get() {
        const stream = nativeBody.call(this);
        const body = touch(this);
        return body && stream ? tieStream(context, (body.stream ||= stream), body) : stream;
      },
    });
  }
  if (nativeBodyUsed && !engineAborts) {
    patchAttribute(prototype, 'bodyUsed', {
      get() {
        return slotsOf(this).body?.isUsed ?? nativeBodyUsed.call(this);
      },
    });
  }

  // A wrapper may answer with anything, or with a response that it has made itself.
  return (response, signal) =>
    isPrototypeOf.call(prototype, response) &&
    !(nativeBody && response.type === 'default') &&
    !!tie(response, signal);
}
