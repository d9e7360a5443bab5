// The three W3C WebDriver commands that we need: https://www.w3.org/TR/webdriver2/#endpoints
import { Fault, messageOf, UsageError } from '../support/errors.js';
import { onShutdown } from '../support/shutdown.js';
import { withinLimit } from '../support/time-limit.js';
import type { Session } from './job.js';
import { addressOf, openSiteForOne, type Binding } from './site.js';

export interface Endpoint {
  /** Without credentials, and so safe to show. */
  url: string;
  authorization?: string;
  /** Removes the credentials from whatever the endpoint says. */
  redact(text: string): string;
}

export interface WebDriverSession extends Session {
  browserName: string;
  browserVersion: string;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function parseEndpoint(address: string): Endpoint {
  // The message leaves the address out, since it may hold a password. A `/`, `?` or `#` in one
  // pushes the rest of it into the path.
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (
    !url ||
    !/^https?:$/.test(url.protocol) ||
    (url.pathname + url.search + url.hash).includes('@')
  ) {
    throw new UsageError(
      '--webdriver needs an http or https URL, with any credentials percent-encoded',
    );
  }
  const [user, password] = [decode(url.username), decode(url.password)];
  const token = user || password ? Buffer.from(`${user}:${password}`).toString('base64') : '';
  const secrets = [token, url.password, password, url.username, user, ...url.searchParams.values()]
    .filter(Boolean)
    .toSorted((a, b) => b.length - a.length);
  url.username = url.password = '';
  return {
    url: url.href,
    ...(token && { authorization: `Basic ${token}` }),
    redact: (text) => secrets.reduce((rest, secret) => rest.replaceAll(secret, '***'), text),
  };
}

async function command(
  endpoint: Endpoint,
  method: 'POST' | 'DELETE',
  route: string,
  seconds: number,
  body?: object,
): Promise<unknown> {
  const url = new URL(endpoint.url);
  url.pathname = url.pathname.replace(/\/?$/, route);
  try {
    const response = await fetch(url, {
      method,
      headers: {
        'content-type': 'application/json; charset=utf-8',
        ...(endpoint.authorization && { authorization: endpoint.authorization }),
      },
      ...(body && { body: JSON.stringify(body) }),
      signal: AbortSignal.timeout(seconds * 1000),
    });
    const { value } = (await response.json().catch(() => ({}))) as { value?: { message?: string } };
    if (!response.ok) throw new Error(`HTTP ${response.status} ${value?.message ?? ''}`.trim());
    return value;
  } catch (error) {
    throw new Fault(
      'would-not-start',
      endpoint.redact(`WebDriver at ${url.host}: ${messageOf(error)}`),
    );
  }
}

export async function openWebDriverSession(
  endpoint: Endpoint,
  capabilities: object,
  binding: Binding & { publicHost?: string },
  seconds: number,
): Promise<WebDriverSession> {
  const site = await openSiteForOne(binding);
  const isWrapped = 'alwaysMatch' in capabilities || 'firstMatch' in capabilities;
  const creating = command(endpoint, 'POST', '/session', seconds, {
    capabilities: isWrapped ? capabilities : { alwaysMatch: capabilities },
  }) as Promise<{ sessionId?: string; capabilities?: Record<string, unknown> } | undefined>;

  const close = onShutdown(async () => {
    const created = await creating.catch(() => undefined);
    await site.close();
    if (!created?.sessionId) return;
    // A page that hangs can make this fail. The endpoint then ends the session by its own limit.
    await command(endpoint, 'DELETE', `/session/${created.sessionId}`, 30).catch(() => {});
  });

  try {
    const created = await creating;
    if (!created?.sessionId)
      throw new Fault('would-not-start', 'the endpoint is not W3C WebDriver');
    const url = addressOf(site, binding.publicHost ?? binding.host);
    await command(endpoint, 'POST', `/session/${created.sessionId}/url`, seconds, { url });
    const channel = await withinLimit(
      site.connected,
      seconds,
      'never-connected',
      'the browser did not connect',
    );
    const text = (name: string): string => {
      const value = created.capabilities?.[name];
      return typeof value === 'string' ? value : 'unknown';
    };
    return {
      browserName: text('browserName'),
      browserVersion: text('browserVersion'),
      userAgent: channel.userAgent,
      run: (job) => channel.run(job),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
