import type { AbortAlgorithm } from '../../dom/signal.js';
import { defineRecord } from '../../platform/records.js';

/** A stream or a reader, through which we can cancel a transfer. */
export interface Handle {
  cancel(): Promise<void>;
}

/** https://fetch.spec.whatwg.org/#concept-body, of a response that was fetched with a signal. */
export interface Body {
  signal: AbortSignal;
  /** It has been cloned, or is a clone. */
  isSplit?: boolean;
  /** https://fetch.spec.whatwg.org/#concept-body-stream, once the page may have seen it. */
  stream?: ReadableStream;
  /** See unread.ts. */
  ticket?: object;
  // The rest is for an engine whose fetch ignores signals.
  handles: Handle[];
  /** The page's reader, while it holds the lock. */
  reader?: ReadableStreamDefaultReader;
  /** The stream closed before the abort, which therefore cannot error it. */
  isClosed?: boolean;
  /** The page has used it, although the engine may not say so. */
  isConsumed?: boolean;
  /** We have cancelled it before the page used it, which the engine would count as a use. */
  wasAbortedUnused?: boolean;
  /** Present while the signal holds it, which is while it is being read. */
  abortAlgorithm?: AbortAlgorithm;
}

/** Of a response, and of its stream. */
export const bodyRecord = defineRecord<Body>('body');

export const isAbortedUnused = (body: Body): boolean => !!body.wasAbortedUnused && !body.isConsumed;

/** https://fetch.spec.whatwg.org/#null-body-status, or that of an opaque response. */
export const hasNullBodyStatus = ({ status }: Response): boolean =>
  /^(0|204|205|304)$/.test(status as never);
