import type { Body } from '../../platform/schema.js';

/** https://fetch.spec.whatwg.org/#null-body-status, or that of an opaque response. */
export const hasNullBodyStatus = ({ status }: Response): boolean =>
  /^(0|204|205|304)$/.test(status as never);

export type Read = (this: Response) => Promise<unknown>;

/**
 * One way to make a fetch obey its signal. give-reasons.ts is for an engine that aborts by itself,
 * and cancel-bodies.ts for one that ignores signals. The members that a page calls, in fetch.ts,
 * request.ts and response.ts, ask the design that was chosen at install.
 */
export interface Design {
  /** Throws if a call's signal is not one, unless the engine does that. */
  checkSignal(this: void, method: string, signal: unknown): void;
  /** Whether the `fetch` that we found is to get a call whose signal is aborted already. */
  passesAbortedCalls: boolean;
  /** Returns the page's promise. `tie` gives a fetched response its body, and says whether it was one. */
  followFetch(
    this: void,
    signal: AbortSignal,
    sent: Promise<unknown>,
    tie: (response: Response) => boolean,
  ): Promise<unknown>;
  /** A response has got its body. */
  onBody(this: void, response: Response, body: Body): void;
  /** The page is about to use a response. */
  onUse(this: void, response: Response, body: Body): void;
  /** Returns the page's promise for a body that is usable and not errored. */
  read(this: void, response: Response, body: Body, method: string, read: Read): Promise<unknown>;
  /** Returns the copy. `body` is absent for a response that was fetched without a signal, as far as we know. */
  clone(
    this: void,
    response: Response,
    body: Body | undefined,
    basicClone: Response['clone'],
  ): Response;
  /** Returns the page's stream, given the engine's. */
  streamFor(
    this: void,
    response: Response,
    body: Body,
    stream: ReadableStream | null,
  ): ReadableStream | null;
}
