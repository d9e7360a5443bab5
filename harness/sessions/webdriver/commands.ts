// The four commands that we need, in W3C WebDriver (https://www.w3.org/TR/webdriver2/#endpoints) and
// in the JSON Wire Protocol before it, which the maintained clients no longer speak.
import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { http, https } from 'follow-redirects';
import { messageOf } from '../../support/errors.js';
import type { Endpoint } from './endpoint.js';

const LONGEST_MESSAGE = 400;
const NO_SUCH_SESSION_STATUS = 6;

export interface Reply {
  /** JSON Wire has it beside the value, W3C within. An error may have one too. */
  sessionId?: string;
  capabilities: Record<string, unknown>;
  /** Safe to show. */
  error?: string;
  isSessionGone?: boolean;
}

interface Body {
  sessionId?: string;
  status?: number;
  value?: Record<string, unknown> | string | null;
}

function parseBody(sent: string): Body {
  try {
    return Object(JSON.parse(sent)) as Body;
  } catch {
    // JSON Wire sends some errors as plain text.
    return { value: sent };
  }
}

/** Never rejects. */
export async function send(
  endpoint: Endpoint,
  method: 'GET' | 'POST' | 'DELETE',
  route: string,
  seconds: number,
  body?: object,
  signal?: AbortSignal,
): Promise<Reply> {
  const url = new URL(endpoint.url);
  url.pathname = url.pathname.replace(/\/?$/, () => route);
  const json = body ? JSON.stringify(body) : '';
  const failure = (ours: string, theirs: string): string =>
    `WebDriver at ${url.host}: ${ours}${endpoint.redact(theirs).slice(0, LONGEST_MESSAGE)}`.trim();
  // Not `AbortSignal.timeout`: inside `AbortSignal.any`, Node 20 collects it before it fires.
  const limit = new AbortController();
  const timer = setTimeout(
    () => limit.abort(new Error(`no answer within ${seconds} s`)),
    seconds * 1000,
  );
  const giveUp = (): void => limit.abort();
  signal?.addEventListener('abort', giveUp);
  try {
    const headers = {
      // PhantomJS's driver reads header names in this case alone.
      'Content-Type': 'application/json; charset=utf-8',
      'Content-Length': Buffer.byteLength(json),
      ...(endpoint.authorization && { Authorization: endpoint.authorization }),
    };
    // Node's `fetch` gives up on headers after 300 s, and a grid's queue can be longer. A JSON Wire
    // endpoint may answer for a new session with a redirect.
    const response = await new Promise<IncomingMessage>((resolve, reject) =>
      (url.protocol === 'https:' ? https : http)
        .request(url, { method, headers, agent: false, signal: limit.signal }, resolve)
        .on('error', reject)
        .end(json),
    );
    const { sessionId, status, value } = parseBody(await text(response));
    const isOk = response.statusCode! < 300;
    const members = typeof value === 'string' ? { message: value } : (value ?? {});
    const id = members['sessionId'] ?? sessionId;
    const message = typeof members['message'] === 'string' ? members['message'] : '';
    return {
      ...(typeof id === 'string' && id && { sessionId: id }),
      capabilities: Object(members['capabilities'] ?? members) as Reply['capabilities'],
      // JSON Wire may report an error under HTTP 200.
      ...((!isOk || !!status) && {
        error: failure(
          isOk ? `status ${Number(status)} ` : `HTTP ${response.statusCode} `,
          message,
        ),
      }),
      isSessionGone: members['error'] === 'invalid session id' || status === NO_SUCH_SESSION_STATUS,
    };
  } catch (error) {
    return { capabilities: {}, error: failure('', messageOf(limit.signal.reason ?? error)) };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', giveUp);
  }
}

/** A request for a session in both forms. An endpoint reads the one that it knows. */
export function sessionRequest(wanted: object): object {
  if ('desiredCapabilities' in wanted || 'capabilities' in wanted) return wanted;
  const isWrapped = 'alwaysMatch' in wanted || 'firstMatch' in wanted;
  const capabilities = (isWrapped ? wanted : { alwaysMatch: wanted }) as {
    alwaysMatch?: object;
    firstMatch?: object[];
  };
  const flat: Record<string, unknown> = {
    ...capabilities.alwaysMatch,
    ...capabilities.firstMatch?.[0],
  };
  return {
    capabilities,
    desiredCapabilities: {
      version: flat['browserVersion'],
      platform: flat['platformName'],
      ...flat,
    },
  };
}
