// The HTTP server that pages get their jobs from. It serves from memory, never from a path.
import { once } from 'node:events';
import http from 'node:http';
import { unescape } from 'node:querystring';
import * as z from 'zod';
import { messageOf } from '../support/errors.js';
import { SITE_HEADER, SYNTAXES } from '../support/protocol.js';
import { Channel, randomId } from './channel.js';
import { keepIdleConnections, listen, readBody, Refusal } from './http.js';
import { htmlFile, scriptFile, type ServedFile } from './job-files.js';
import { builtScript } from './job.js';
import type { ShortCode } from './short-code.js';
import { createTransfers } from './transfers.js';

const devicePage = (path: string): string => `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>once-conformance</title>
<style>body{margin:1em;background:#fff;color:#000;font:bold 40px/1.25 sans-serif;word-wrap:break-word}p{margin:.4em 0}</style>
<body><div id="status" role="status" data-base="${path}"><p>This page needs JavaScript.</p></div>
<script>onerror = function (message) { new Image().src = '${path}trouble?' + encodeURIComponent(message); };
onload = function () {
  var status = document.getElementById('status'), tries = +location.search.slice(1) || 0;
  if (status.getAttribute('data-started') !== null) return;
  status.innerHTML = '<p>Our script did not load or start. The connection may have dropped.</p>';
  if (tries < 3) setTimeout(function () { location.replace('?' + (tries + 1)); }, 1500);
};</script>
<script src="${path}device.js"></script>`;

const helloSchema = z.object({
  name: z.string(),
  userAgent: z.string(),
  syntax: z.enum(SYNTAXES).default('es5'),
  /** The channel that this page had before it was reloaded. */
  replaces: z.string().optional(),
  /** The page's own name for this visit. */
  visit: z.string().optional(),
});

export interface Site {
  /** Ends with the secret token and a slash. Nothing outside it is served or taken. */
  path: string;
  port: number;
  /** What our own page last threw, which may be why it never connects. */
  trouble?: string;
  close(): Promise<void>;
}

export interface Binding {
  host?: string;
  port?: number;
}

export interface SiteOptions extends Binding {
  /** To try before any free port, where `port` is not given. */
  preferredPorts?: number[];
  /** Stands for the token. A page that was opened with it goes on with the token. */
  shortCode?: ShortCode;
  onTrouble?: (message: string) => void;
}

const jsonFile = (value: unknown): ServedFile => ({
  body: JSON.stringify(value),
  headers: { 'content-type': 'application/json; charset=utf-8' },
});

/** `onChannel` may throw a Refusal. Without options, the site is for browsers on this machine. */
export async function openSite(
  onChannel: (channel: Channel) => unknown,
  options?: SiteOptions,
): Promise<Site> {
  const { host = '127.0.0.1', port, preferredPorts = [], shortCode } = options ?? {};
  const token = randomId(8);
  const path = `/${token}/`;
  const channels = new Map<string, Channel>();
  const serveTransfer = createTransfers();

  function get(route: string): ServedFile | undefined {
    if (route === '') return htmlFile(devicePage(path));
    if (route === 'device.js' || route === 'karma-adapter.js')
      return scriptFile(builtScript(`harness/page/${route}`));
    return [...channels.values()].map((channel) => channel.fileAt(route)).find(Boolean);
  }

  async function post(
    route: string,
    request: http.IncomingMessage,
    response: http.ServerResponse,
  ): Promise<ServedFile | undefined> {
    if (route === 'open') {
      const { data } = helloSchema.safeParse(await readBody(request));
      if (!data) throw new Refusal(400, 'Expected a name and a userAgent.');
      const known = data.visit && [...channels.values()].find(({ visit }) => visit === data.visit);
      if (known) return jsonFile(known.id);
      // Karma's proxy would hide from us when a browser closes a connection.
      const channel = new Channel(data, options ? '../../' : addressOf(site));
      channels.get(data.replaces ?? '')?.abandon();
      await onChannel(channel);
      channels.set(channel.id, channel);
      void channel.closed.then(() => channels.delete(channel.id));
      return jsonFile(channel.id);
    }
    // A job's folder is named by its channel's id and a count.
    const [, action, id = ''] =
      /^(next|presence|job)\/(\w{16})(?:\d+\/progress)?$/.exec(route) ?? [];
    const channel = channels.get(id);
    if (!channel) return undefined;
    const body = await readBody(request);
    if (action === 'next')
      return jsonFile(await channel.next(body, request.url!.split('?')[1] || undefined));
    if (action === 'presence') await channel.stayPresent(response);
    else channel.onProgress?.(body);
    return jsonFile(null);
  }

  function admit(secret: string, request: http.IncomingMessage): void {
    if (secret === token) return;
    // A request for an icon is no guess.
    const verdict =
      /^\d+$/.test(secret) && shortCode?.check(request.socket.remoteAddress ?? '', secret);
    if (verdict === 'locked')
      throw new Refusal(429, 'Too many wrong codes. The terminal now shows a longer address.');
    if (verdict !== 'right') throw new Refusal(403, 'Use the whole address that was printed.');
  }

  async function respond(
    request: http.IncomingMessage,
    response: http.ServerResponse,
  ): Promise<void> {
    response.setHeader(SITE_HEADER, '1');
    try {
      const [, secret = '', route] = /^\/([^/?]*)(?:\/([^?]*))?/.exec(request.url ?? '') ?? [];
      admit(secret, request);
      if (route === undefined)
        return void response.writeHead(302, { location: `/${secret}/` }).end();
      if (route === 'trouble') {
        site.trouble = `our page threw: ${unescape(request.url!.replace(/^.*?\?/, '')).slice(0, 500)}`;
        options?.onTrouble?.(site.trouble);
      }
      if (route.startsWith('transfer/'))
        return await serveTransfer(route.slice('transfer/'.length), request, response);
      const file = request.method === 'POST' ? await post(route, request, response) : get(route);
      if (!file) throw new Refusal(404, 'Not found.');
      // With its length, so that an engine can tell when it has been cut short.
      const length = Buffer.byteLength(file.body);
      response
        .writeHead(200, { ...file.headers, 'cache-control': 'no-store', 'content-length': length })
        .end(file.body);
    } catch (error) {
      const headers = { 'content-type': 'text/plain; charset=utf-8', connection: 'close' };
      response
        .writeHead(error instanceof Refusal ? error.status : 500, headers)
        .end(messageOf(error));
    }
  }

  const server = http.createServer((request, response) => void respond(request, response));
  keepIdleConnections(server);
  const site: Site = {
    path,
    port: await listen(server, host, port === undefined ? [...preferredPorts, 0] : [port]),
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
  return site;
}

/** A site for one browser. */
export async function openSiteForOne(
  binding?: Binding,
): Promise<Site & { connected: Promise<Channel> }> {
  let onChannel!: (channel: Channel) => void;
  const connected = new Promise<Channel>((resolve) => (onChannel = resolve));
  return Object.assign(await openSite(onChannel, binding), { connected });
}

export const addressOf = (site: Pick<Site, 'path' | 'port'>, host = '127.0.0.1'): string =>
  `http://${host.includes(':') ? `[${host}]` : host}:${site.port}${site.path}`;
