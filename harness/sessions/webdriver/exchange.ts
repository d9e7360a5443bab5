// One HTTP request. Node's `fetch` gives up on headers after 300 s, and a grid's queue can be longer.
import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';

export interface Request {
  method: string;
  headers: Record<string, string>;
  body?: string;
  signal: AbortSignal;
}

const MOST_REDIRECTS = 5;

/** Follows redirects, since a JSON Wire endpoint may answer for a new session with one. */
export async function exchange(
  url: URL,
  request: Request,
  redirects = 0,
): Promise<{ status: number; text: string }> {
  const { body, ...options } = request;
  const response = await new Promise<http.IncomingMessage>((resolve, reject) =>
    (url.protocol === 'https:' ? https : http)
      .request(url, { ...options, agent: false }, resolve)
      .on('error', reject)
      .end(body),
  );
  const { statusCode: status = 0, headers } = response;
  const reply = { status, text: await text(response) };
  if (status < 301 || status > 308 || !headers.location || redirects === MOST_REDIRECTS)
    return reply;

  const next = new URL(headers.location, url);
  const { Authorization: _, ...withoutCredentials } = request.headers;
  const becomesGet = status === 303 || (status < 303 && request.method === 'POST');
  return exchange(
    next,
    {
      ...request,
      ...(next.origin !== url.origin && { headers: withoutCredentials }),
      ...(becomesGet && { method: 'GET', body: undefined }),
    },
    redirects + 1,
  );
}
