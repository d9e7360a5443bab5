import { setTimeout as sleep } from 'node:timers/promises';
import { Fault } from '../support/errors.js';
import { onShutdown } from '../support/shutdown.js';
import { progress } from '../support/terminal.js';
import { withinLimit } from '../support/time-limit.js';
import type { Session } from './job.js';
import { addressOf, openSiteForOne, type Binding } from './site.js';
import { send, sessionRequest, type Reply } from './webdriver/commands.js';
import type { Endpoint } from './webdriver/endpoint.js';

/** Grids end a session that gets no command, some after as little as half a minute. */
const KEEP_ALIVE_MS = 2000;
/** How much longer we wait for a session that comes too late, so as to end it. */
const GRACE_SECONDS = 3;
const MOST_SECONDS_TO_END = 30;

export interface WebDriverSession extends Session {
  browserName: string;
  browserVersion: string;
}

/** Rejects if the endpoint ends the session. */
async function keepAlive(ask: () => Promise<Reply>, signal: AbortSignal): Promise<never> {
  for (;;) {
    await sleep(KEEP_ALIVE_MS, undefined, { signal });
    const { isSessionGone, error } = await ask();
    if (isSessionGone) throw new Fault('crashed', `the session has ended: ${error}`);
  }
}

export async function openWebDriverSession(
  endpoint: Endpoint,
  capabilities: object,
  binding: Binding & { publicHost?: string },
  seconds: number,
): Promise<WebDriverSession> {
  const site = await openSiteForOne(binding);
  const closing = new AbortController();
  const creating = send(
    endpoint,
    'POST',
    '/session',
    seconds + GRACE_SECONDS,
    sessionRequest(capabilities),
  );
  const routeOf = ({ sessionId }: Reply): string => `/session/${encodeURIComponent(sessionId!)}`;

  const close = onShutdown(async () => {
    closing.abort();
    const created = await creating;
    await site.close();
    if (!created.sessionId) return;
    const { error, isSessionGone } = await send(
      endpoint,
      'DELETE',
      routeOf(created),
      Math.min(seconds + GRACE_SECONDS, MOST_SECONDS_TO_END),
    );
    if (error && !isSessionGone && !created.error)
      progress(`session ${created.sessionId} may still be open: ${error}`);
  });

  try {
    const created = await withinLimit(
      creating,
      seconds,
      'would-not-start',
      'WebDriver made no session',
    );
    if (created.error || !created.sessionId)
      throw new Fault('would-not-start', created.error ?? 'the endpoint is not WebDriver');
    const route = `${routeOf(created)}/url`;
    const url = addressOf(site, binding.publicHost ?? binding.host);
    const { error } = await send(endpoint, 'POST', route, seconds, { url });
    if (error) throw new Fault('would-not-start', error);

    const lost = keepAlive(
      () => send(endpoint, 'GET', route, seconds, undefined, closing.signal),
      closing.signal,
    );
    const channel = await withinLimit(
      Promise.race([site.connected, lost]),
      seconds,
      'never-connected',
      'the browser did not connect',
    );
    const text = (...names: string[]): string =>
      names.map((name) => created.capabilities[name]).find((each) => typeof each === 'string') ??
      'unknown';
    return {
      browserName: text('browserName'),
      browserVersion: text('browserVersion', 'version'),
      userAgent: channel.userAgent,
      syntax: channel.syntax,
      run: (job) => Promise.race([channel.run(job), lost]),
      whyStuck: channel.whyStuck,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
