import type { Body } from './body.js';

export type Read = (this: Response) => Promise<unknown>;

/**
 * One way to make a fetch obey its signal. give-reasons.ts is for an engine that aborts by itself,
 * and cancel-bodies.ts for one that ignores signals. The members that a page calls, in fetch.ts and
 * response.ts, ask the strategy that was chosen at install.
 */
export interface AbortStrategy {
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
  /** Returns the copy. `body` is absent for a response that was fetched without a signal, as far as we know. */
  clone(this: void, response: Response, body: Body | undefined): Response;
  /** Returns the page's promise for a body that is usable and not errored. */
  read(this: void, response: Response, body: Body, method: string, read: Read): Promise<unknown>;
  /** Returns the page's stream, given the engine's. */
  streamFor(
    this: void,
    response: Response,
    body: Body,
    stream: ReadableStream | null,
  ): ReadableStream | null;
}
