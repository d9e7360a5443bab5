// Once the engine reads a body, as for `text()`, no script can stop the transfer. So we read the
// stream ourselves, in one of two ways:
//
// - We split the body, and throw the copy's chunks away. That shows when the transfer ends, until
//   when both branches can be cancelled. The engine then reads its own branch as it always does.
// - We collect the chunks, and give the engine a new response to parse.
//
// Needed by: Chromium 66 and older.
// Shown by: `fetch/closes-while-reading`
import { append, forEach } from '../../platform/lists.js';
import type { Promises } from './page-promises.js';

type Reader = ReadableStreamDefaultReader<Uint8Array>;

/** Above this rate, reading the copy would itself slow the download by more than half. */
const FAST_BYTES_PER_MS = 25_000;
const BYTES_TO_JUDGE_BY = 2_000_000;
const MOST_BYTES_TO_COLLECT = 16_000_000;

const { now } = Date;
const Bytes = typeof Uint8Array === 'function' ? Uint8Array : undefined;

/**
 * Chromium 45 unlocks a body once it has read it. Our reading would leave it locked, so the engine
 * reads there. It is the only engine in which a lock counts as a use.
 */
export function canStopTransfer(
  react: Promises['react'],
  response: Response,
  stream: ReadableStream,
): boolean {
  if (!stream.getReader || !response.clone) return false;
  const reader = stream.getReader();
  const { bodyUsed } = response;
  reader.releaseLock();
  // Releasing rejects it, which these engines would report as unhandled.
  react(reader.closed);
  return !bodyUsed;
}

/**
 * Splitting is exact and cheap, but Chromium 53 and older close a split transfer only at their next
 * garbage collection. Nothing shows that at load; the engines that have `redirected` are all newer.
 */
export const prefersSplitting = (response: Response, method: string): boolean =>
  'redirected' in (response as object) ||
  method === 'blob' ||
  +response.headers.get('content-length')! > MOST_BYTES_TO_COLLECT;

/** Reads until the end, or until `onChunk` returns true. */
function pump(
  react: Promises['react'],
  reader: Reader,
  onChunk: (chunk: Uint8Array) => unknown,
  onEnd: () => void,
  onError: () => void,
): void {
  react(
    reader.read(),
    (step: ReadableStreamReadResult<Uint8Array>) =>
      step.done || onChunk(step.value) ? onEnd() : pump(react, reader, onChunk, onEnd, onError),
    onError,
  );
}

/** Calls `onEnd` when the transfer is over, or when it proves too fast to watch. */
export function watchTransfer(react: Promises['react'], reader: Reader, onEnd: () => void): void {
  let start = now();
  let bytes = 0;
  function isTooFast({ length }: Uint8Array): boolean {
    if ((bytes += length) < BYTES_TO_JUDGE_BY) return false;
    const rate = bytes / (now() - start);
    start = now();
    bytes = 0;
    return rate > FAST_BYTES_PER_MS;
  }
  pump(react, reader, isTooFast, onEnd, onEnd);
}

export function collectBytes(
  react: Promises['react'],
  reader: Reader,
  onEnd: (bytes: Uint8Array<ArrayBuffer>) => void,
  onError: () => void,
): void {
  let chunks: Uint8Array[] = [];
  let size = 0;
  function join(): void {
    const bytes = new Bytes!(size);
    size = 0;
    forEach(chunks, (chunk) => {
      bytes.set(chunk, size);
      size += chunk.length;
    });
    chunks = [];
    onEnd(bytes);
  }
  pump(
    react,
    reader,
    (chunk) => (append(chunks, chunk), void (size += chunk.length)),
    join,
    onError,
  );
}
