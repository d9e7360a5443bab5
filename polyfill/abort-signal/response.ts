// The last steps of https://fetch.spec.whatwg.org/#abort-fetch: an abort errors the response's body.
// The response stays the engine's own object, so that caches and WebAssembly still take it.
import { addAbortAlgorithm } from '../platform/abort-algorithms.js';
import { defineProperty, type AbortRealm } from '../platform/built-ins.js';
import { append, forEach, removeItem } from '../platform/lists.js';
import { doNothing, isObject, succeeds } from '../platform/values.js';
import { bare } from '../platform/objects.js';
import { getterOf, patch, patchAttribute } from '../platform/patch.js';
import { ensureSlots, slotsOf } from '../platform/slots.js';
import type { Abortables } from './abortable.js';
import { reasonOf } from './signal-abort.js';

/**
 * Nothing tells a script that an unread body has arrived, and old engines have no weak references.
 * So a signal holds only its latest unread responses. An older one learns of the abort when it is read.
 */
const MOST_UNREAD = 32;

interface ResponseSlots {
  tiedSignal: AbortSignal;
  /** Takes the place of `bodyUsed` once we have cancelled the engine's stream. */
  isUsed: boolean;
  /** What the page gets as `body`, so that we can error it. */
  stream: ReadableStream;
  streamController: ReadableStreamDefaultController;
  /** Of the engine's stream. */
  reader: ReadableStreamDefaultReader;
}

interface SignalSlots {
  unread: Response[];
}

type Tie = (response: Response, signal: AbortSignal) => Response;

export function makeResponsesAbortable(
  realm: AbortRealm,
  engineAborts: boolean,
  { promises, untilAborted }: Abortables,
): Tie {
  const { Response: NativeResponse, Uint8Array: Bytes } = realm.globalObject;
  const { prototype } = NativeResponse;
  const nativeClone = prototype.clone;
  // Both are absent where a polyfill supplies fetch.
  const nativeBody = getterOf<ReadableStream | null>(prototype, 'body');
  const nativeBodyUsed = getterOf<boolean>(prototype, 'bodyUsed');

  const noSlots = bare({});
  const slotsOfResponse = (response: Response): Partial<ResponseSlots> =>
    slotsOf<ResponseSlots>(response) || noSlots;
  const bodyOf = (response: Response): ReadableStream | null | undefined =>
    nativeBody && nativeBody.call(response);
  const readerOf = (response: Response): ReadableStreamDefaultReader =>
    (slotsOfResponse(response).reader ||= bodyOf(response)!.getReader());
  const untie = (response: Response): void =>
    removeItem(
      ensureSlots<SignalSlots>(slotsOfResponse(response).tiedSignal!).unread || [],
      response,
    );

  function stop(response: Response): void {
    const slots = slotsOfResponse(response);
    slots.isUsed ??= response.bodyUsed;
    // Each throws if the stream is over, or is not ours to cancel.
    succeeds(() => slots.streamController!.error(reasonOf(realm, slots.tiedSignal!)));
    if (!engineAborts)
      succeeds(() => promises().after(readerOf(response).cancel(), doNothing, doNothing));
  }

  const tie: Tie = (response, signal) => {
    if (!isObject(response)) return response;
    ensureSlots<ResponseSlots>(response).tiedSignal = signal;
    const slots = ensureSlots<SignalSlots>(signal);
    if (signal.aborted) {
      stop(response);
    } else if (slots.unread) {
      append(slots.unread, response);
      if (slots.unread.length > MOST_UNREAD) untie(slots.unread[0]!);
    } else {
      slots.unread = [response];
      addAbortAlgorithm(realm, signal, () => {
        const unread = slots.unread!;
        slots.unread = undefined;
        forEach(unread, stop);
      });
    }
    return response;
  };

  /** Touches the engine's stream only when it is read. Chromium before 52 cannot make one. */
  function streamOf(response: Response): ReadableStream | undefined {
    const slots = slotsOfResponse(response);
    let pulling: Promise<unknown> | undefined;
    // The page, or an abort, may have ended ours already.
    const close = (): unknown => (untie(response), succeeds(() => slots.streamController!.close()));
    const fail = (error: unknown): unknown =>
      slots.tiedSignal!.aborted
        ? stop(response)
        : succeeds(() => slots.streamController!.error(error));
    const source: UnderlyingDefaultSource = {
      start(controller) {
        slots.streamController = controller;
        if (slots.tiedSignal!.aborted) stop(response);
      },
      pull(controller) {
        const { after } = promises();
        const reader = readerOf(response);
        // The engine's stream ends by itself, possibly before its last chunk has reached us.
        if (!pulling) void after(reader.closed, () => after(pulling, close, doNothing), fail);
        return (pulling = after(
          untilAborted(
            slots.tiedSignal!,
            () => reader.read(),
            () => stop(response),
          ),
          ({ done, value }) => (done ? close() : controller.enqueue(value)),
        )) as Promise<void>;
      },
      cancel(reason) {
        untie(response);
        return readerOf(response).cancel(reason);
      },
    };
    succeeds(() => {
      const Stream = bodyOf(response)!.constructor as typeof ReadableStream;
      slots.stream ||= new Stream(bare(source), bare({ highWaterMark: 0 }));
    });
    return slots.stream;
  }

  /** The engine's own reading could not be cancelled, so it gets a copy to parse, once that is whole. */
  function download(response: Response, chunks: Uint8Array[], size: number): Promise<unknown> {
    return promises().after(readerOf(response).read(), (step): unknown => {
      if (!step.done) {
        const chunk = step.value as Uint8Array;
        append(chunks, chunk);
        return download(response, chunks, size + chunk.length);
      }
      const bytes = new Bytes(size);
      let offset = 0;
      forEach(chunks, (chunk) => {
        bytes.set(chunk, offset);
        offset += chunk.length;
      });
      return new NativeResponse(bytes, { headers: response.headers });
    });
  }

  /** Brings the engine's side up to date. Returns the slots of a response that an abort can affect. */
  function prepare(response: Response): Partial<ResponseSlots> | undefined {
    const slots = slotsOfResponse(response);
    if (!slots.tiedSignal || (slots.tiedSignal.aborted && bodyOf(response) === null))
      return undefined;
    if (slots.stream && slots.stream.locked) {
      succeeds(() => readerOf(response));
    } else if (slots.reader && !response.bodyUsed) {
      slots.reader.releaseLock();
      slots.reader = undefined;
    }
    if (slots.tiedSignal.aborted) stop(response);
    return slots;
  }

  forEach(['arrayBuffer', 'blob', 'bytes', 'formData', 'json', 'text'], (name) => {
    const native = prototype[name as 'text'];
    if (!native) return;
    const consumeBody = function (this: Response): Promise<unknown> {
      const slots = prepare(this);
      if (!slots) return native.call(this);
      const { after } = promises();
      const signal = slots.tiedSignal!;
      const isErrored = signal.aborted && !slots.isUsed;
      // WebKit reads another way once its stream has been asked for, so we ask only if we must.
      const body = (slots.stream || !engineAborts) && bodyOf(this);
      const isReadable = body && !body.locked && !this.bodyUsed;
      const result =
        engineAborts || !isReadable
          ? native.call(this)
          : after(download(this, [], 0), (copy): unknown => native.call(copy));
      if (isErrored) slots.isUsed = true;
      // Reading a body leaves it locked.
      if (isReadable)
        succeeds(() => after(streamOf(this)!.getReader().closed, doNothing, doNothing));
      const finish = (): void => untie(this);
      void after(result, finish, finish);
      return untilAborted(
        signal,
        () => (isErrored ? new (promises().Promise)(doNothing) : result),
        () => stop(this),
      );
    };
    succeeds(() => defineProperty(consumeBody, 'name', bare({ value: name })));
    patch(prototype, name, consumeBody);
  });

  patch(prototype, 'clone', function clone(this: Response): Response {
    const slots = prepare(this);
    if (!slots) return nativeClone.call(this);
    // The engine would refuse a body that we have cancelled.
    const isCancelled = !engineAborts && slots.isUsed === false;
    return tie(
      isCancelled ? new NativeResponse('', this) : nativeClone.call(this),
      slots.tiedSignal!,
    );
  });

  if (nativeBody) {
    patchAttribute(prototype, 'body', {
      get() {
        const slots = slotsOfResponse(this);
        const body = nativeBody.call(this);
        // One that the engine is reading itself is locked, and of no use to the page.
        return (
          (body &&
            slots.tiedSignal &&
            (slots.stream || slots.reader || !body.locked) &&
            streamOf(this)) ||
          body
        );
      },
    });
  }
  if (nativeBodyUsed && !engineAborts) {
    patchAttribute(prototype, 'bodyUsed', {
      get() {
        return slotsOfResponse(this).isUsed ?? nativeBodyUsed.call(this);
      },
    });
  }
  return tie;
}
