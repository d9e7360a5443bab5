// The HTTP server that pages get their jobs from. It serves from memory, never from a path.
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { z } from 'zod';
import { messageOf, UsageError } from '../support/errors.js';
import { Channel, randomId } from './channel.js';
import { htmlFile, scriptFile, type ServedFile } from './job-files.js';
import { builtScript } from './job.js';
import { createTransfers } from './transfers.js';

export const MAX_BODY_BYTES = 2 * 1024 * 1024;

const DEVICE_PAGE = `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>once-conformance</title>
<style>body{margin:1em;background:#fff;color:#000;font:bold 40px/1.25 sans-serif}p{margin:.4em 0}</style>
<body><div id="status" role="status"><p>This page needs JavaScript.</p></div>
<script src="device.js"></script>`;

const helloSchema = z.object({ name: z.string(), userAgent: z.string() });

class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Site {
  /** Ends with the secret token and a slash. Nothing outside it is served or taken. */
  path: string;
  port: number;
  close(): Promise<void>;
}

export interface Binding {
  host?: string;
  port?: number;
}

async function readBody(request: http.IncomingMessage): Promise<unknown> {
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

const jsonFile = (value: unknown): ServedFile => ({
  body: JSON.stringify(value),
  headers: { 'content-type': 'application/json; charset=utf-8' },
});

export async function openSite(
  onChannel: (channel: Channel) => void,
  binding?: Binding,
): Promise<Site> {
  const { host = '127.0.0.1', port = 0 } = binding ?? {};
  const serveTransfer = createTransfers();
  const path = `/${randomId(8)}/`;
  const channels = new Map<string, Channel>();

  function get(route: string): ServedFile | undefined {
    if (route === '') return htmlFile(DEVICE_PAGE);
    if (route === 'device.js') return scriptFile(builtScript('harness/page/device.js'));
    return [...channels.values()].map(({ files }) => files.get(route)).find(Boolean);
  }

  async function post(
    route: string,
    request: http.IncomingMessage,
  ): Promise<ServedFile | undefined> {
    if (route === 'open') {
      const { data } = helloSchema.safeParse(await readBody(request));
      if (!data) throw new Refusal(400, 'Expected a name and a userAgent.');
      // Karma's proxy would hide from us when a browser closes a connection.
      const channel = new Channel(data.name, data.userAgent, binding ? '../../' : addressOf(site));
      channels.set(`next/${channel.id}`, channel);
      onChannel(channel);
      return jsonFile(channel.id);
    }
    const channel = channels.get(route);
    if (!channel) return undefined;
    const instruction = await channel.next(await readBody(request));
    if (instruction.finish !== undefined) channels.delete(route);
    return jsonFile(instruction);
  }

  async function respond(
    request: http.IncomingMessage,
    response: http.ServerResponse,
  ): Promise<void> {
    try {
      const [address = ''] = (request.url ?? '').split('?');
      if (`${address}/` === path) {
        response.writeHead(302, { location: path }).end();
        return;
      }
      if (!address.startsWith(path))
        throw new Refusal(403, 'Use the whole address that was printed.');
      const route = address.slice(path.length);
      if (route.startsWith('transfer/'))
        return await serveTransfer(route.slice('transfer/'.length), request, response);
      const file = request.method === 'POST' ? await post(route, request) : get(route);
      if (!file) throw new Refusal(404, 'Not found.');
      response.writeHead(200, { ...file.headers, 'cache-control': 'no-store' }).end(file.body);
    } catch (error) {
      const headers = { 'content-type': 'text/plain; charset=utf-8', connection: 'close' };
      response
        .writeHead(error instanceof Refusal ? error.status : 500, headers)
        .end(messageOf(error));
    }
  }

  const server = http.createServer((request, response) => void respond(request, response));
  // Closing an idle connection races with an old browser that is about to reuse it.
  server.keepAliveTimeout = 0;
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    throw new UsageError(`cannot listen on ${host}: ${messageOf(error)}`);
  }
  const site: Site = {
    path,
    port: (server.address() as AddressInfo).port,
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
  return { ...(await openSite(onChannel, binding)), connected };
}

export const addressOf = (site: Site, host = '127.0.0.1'): string =>
  `http://${host.includes(':') ? `[${host}]` : host}:${site.port}${site.path}`;
