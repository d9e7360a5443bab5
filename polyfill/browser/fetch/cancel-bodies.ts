// The strategy for an engine whose fetch ignores signals. No script can error the engine's stream, so
// an abort cancels it, which stops the transfer, and we turn the stream's end into the error.
import { append } from '../../platform/lists.js';
import { overrideMethod } from '../../platform/objects.js';
import { getterOf, patchAttribute } from '../../platform/patch.js';
import { isNative } from '../../platform/provenance.js';
import { relayPipes } from '../quirks/uncancellable-piping.js';
import { canStopTransfer } from '../quirks/uncancellable-reading.js';
import { bodyRecord, type Body } from './body.js';
import type { AbortStrategy } from './abort-strategy.js';
import { release, trackCancelableBodies } from './cancelable-bodies.js';
import { followStream } from './stream.js';
import type { Defer, OriginalFetch } from './original-fetch.js';

export function cancelBodies(original: OriginalFetch): AbortStrategy {
  const cancelable = trackCancelableBodies(original);
  const { realm, follow, react, create, streamOf, isIntercepted, inNextTask } = original;
  const OriginalResponse = realm.global.Response;

  const nativeBodyUsed =
    OriginalResponse && getterOf<boolean>(OriginalResponse.prototype, 'bodyUsed');
  if (nativeBodyUsed)
    patchAttribute(OriginalResponse.prototype, 'bodyUsed', {
      get() {
        const body = bodyRecord.get(this);
        if (body && (body.isConsumed || body.wasAbortedUnused)) return !!body.isConsumed;
        return nativeBodyUsed.call(this);
      },
    });

  const inNextMicrotask: Defer = (steps) =>
    react(
      create((resolve) => resolve(0)),
      steps,
    );

  /** Keeps up with what the page does to a stream, so that an abort can still cancel it. */
  function watchStream(stream: ReadableStream, response: Response, body: Body): void {
    const isMain = stream === body.stream;
    function close(): void {
      if (!body.signal.aborted) body.isClosed = true;
      release(body);
    }
    function used(promise: Promise<unknown>): Promise<unknown> {
      if (body.wasAbortedUnused) body.isConsumed = true;
      return promise;
    }
    const cancelled = (promise: Promise<unknown>): Promise<unknown> => (
      isMain && react(promise, close),
      used(promise)
    );

    if (!isMain) {
      append(body.handles, stream);
      cancelable.hold(response, body);
    }
    overrideMethod(stream, 'cancel', cancelled);
    overrideMethod(stream, 'getReader', (reader: ReadableStreamDefaultReader) => {
      append(body.handles, (body.reader = reader));
      cancelable.hold(response, body);
      // Releasing the lock settles this promise too.
      const end = (): unknown => isMain && body.reader === reader && close();
      react(reader.closed, end, end);
      overrideMethod(reader, 'read', used);
      overrideMethod(reader, 'cancel', cancelled);
      overrideMethod(reader, 'releaseLock', () => {
        body.reader = undefined;
        // Releasing rejects it, which these engines would report as unhandled.
        react(reader.closed);
      });
      return reader;
    });
    relayPipes(react, stream);
  }

  return {
    onBody: cancelable.onBody,
    onUse: cancelable.onUse,
    clone: cancelable.clone,

    // An interceptor gets the time to answer an abort in its own way. With a library's `then`, a
    // rejection that is there already takes more than one microtask to show.
    followFetch: (signal, sent, tie) =>
      follow(
        signal,
        sent,
        (response: Response) => tie(response) && signal.aborted,
        isIntercepted || !isNative(sent.then) ? inNextTask : inNextMicrotask,
      ),

    read(response, body, method, originalRead) {
      const { signal } = body;
      const isUnderWay = body.handles.length > 0 && !body.isClosed && !signal.aborted;
      // Firefox 91 takes an aborted body away. It comes here if a library has wrapped its requests.
      const stream = isUnderWay && streamOf(response);
      if (stream && canStopTransfer(react, response, stream))
        return follow(
          signal,
          cancelable.read(response, body, method, originalRead),
          undefined,
          inNextTask,
        );
      body.handles = [];
      release(body);
      // A transfer that we cannot stop may end before the next task, so its abort must not wait.
      return follow(
        signal,
        originalRead.call(response),
        undefined,
        isUnderWay ? (steps) => steps() : inNextTask,
      );
    },

    streamFor: (response, body, stream) =>
      stream &&
      followStream(
        original,
        (body.stream ||= stream),
        body,
        // Where we have cancelled the stream, its end stands for the abort.
        (step?: ReadableStreamReadResult<unknown>) =>
          body.signal.aborted && !body.isClosed && (!step || step.done),
        (each) => watchStream(each, response, body),
      ),
  };
}
