// Small parts of serving HTTP.
import { once } from 'node:events';
import type { IncomingMessage, Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, UsageError } from '../support/errors.js';

export const MAX_BODY_BYTES = 2 * 1024 * 1024;

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export async function readBody(request: IncomingMessage): Promise<unknown> {
  const tooLarge = new Refusal(413, `A body may have at most ${MAX_BODY_BYTES} bytes.`);
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > MAX_BODY_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, 'The body is not JSON.');
  }
}

/**
 * Closing an idle connection races with an old browser that is about to reuse it. Node also sends
 * a 408 down one that was never used, and QtWebKit takes that for the answer to a later request.
 */
export function keepIdleConnections(server: Server): void {
  server.keepAliveTimeout = server.headersTimeout = server.requestTimeout = 0;
}

/** Takes the first of these ports that is free, and returns its number. */
export async function listen(
  server: Server,
  host: string,
  [port, ...others]: number[],
): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    if (others.length > 0) return listen(server, host, others);
    throw new UsageError(`cannot listen on ${host}: ${messageOf(error)}`);
  }
}
