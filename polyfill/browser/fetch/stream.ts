// The page gets the engine's own stream and reader. Each has members of its own, over the engine's,
// whose promises give the signal's reason.
import { defineProperty, prototypeOf } from '../../platform/built-ins.js';
import { forEach } from '../../platform/lists.js';
import { bare, overrideMethod } from '../../platform/objects.js';
import { getterOf } from '../../platform/patch.js';
import { bodyRecord, type Body } from './body.js';
import type { Check, OriginalFetch } from './original-fetch.js';

/** `prepare` sees the stream, and each branch that is made from it, before we do. */
export function followStream(
  original: OriginalFetch,
  stream: ReadableStream,
  body: Body,
  check?: Check,
  prepare?: (stream: ReadableStream) => void,
): ReadableStream {
  if (bodyRecord.get(stream)) return stream;
  bodyRecord.set(stream, body);
  if (prepare) prepare(stream);

  const follow = (promise: Promise<unknown>): Promise<unknown> =>
    original.follow(body.signal, promise, check);
  const followBranch = (branch: ReadableStream): ReadableStream =>
    followStream(original, branch, body, check, prepare);

  /** Releasing the lock gives the reader a new promise. Edge's readers have none. */
  function followClosed(reader: ReadableStreamDefaultReader): void {
    const nativeClosed = getterOf<Promise<void>>(prototypeOf(reader), 'closed');
    if (!nativeClosed) return;
    let latest: Promise<void> | undefined;
    let following: Promise<unknown>;
    function get(this: ReadableStreamDefaultReader): Promise<unknown> {
      const current = nativeClosed!.call(this);
      if (current !== latest) {
        latest = current;
        following = follow(current);
        original.react(following);
      }
      return following;
    }
    defineProperty(reader, 'closed', bare({ configurable: true, get }));
  }

  function followReader(reader: ReadableStreamDefaultReader): ReadableStreamDefaultReader {
    overrideMethod(reader, 'read', follow);
    overrideMethod(reader, 'cancel', follow);
    followClosed(reader);
    return reader;
  }

  overrideMethod(stream, 'getReader', followReader);
  overrideMethod(stream, 'cancel', follow);
  overrideMethod(stream, 'pipeTo', follow);
  overrideMethod(stream, 'pipeThrough', followBranch);
  overrideMethod(
    stream,
    'tee',
    (branches: ReadableStream[]) => (forEach(branches, followBranch), branches),
  );
  return stream;
}
