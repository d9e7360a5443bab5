// Whole pages, on a server of the test's own.
import { existsSync, readFileSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import path from 'node:path';
import type { InPage } from './engines.js';
import { withServer } from './server.js';

const TYPES = { '.html': 'text/html', '.xhtml': 'application/xhtml+xml', '.css': 'text/css' };

/** Serves what `find` gives for each path. */
export const serving =
  (find: (path: string) => string | Buffer | undefined, headers = {}): RequestListener =>
  (request, response) => {
    const { pathname } = new URL(request.url!, 'http://localhost');
    const body = find(pathname);
    const type =
      TYPES[pathname.endsWith('/') ? '.html' : path.extname(pathname)] ?? 'text/javascript';
    response.writeHead(body === undefined ? 404 : 200, { 'content-type': type, ...headers });
    response.end(body);
  };

export const fileIn = (folder: string, name: string) =>
  existsSync(path.join(folder, name)) ? readFileSync(path.join(folder, name)) : undefined;

/** Opens the address in a frame, and gives the first JSON that the page posts to its parent. */
export const openPage = async (inPage: InPage, address: string) =>
  JSON.parse(
    await inPage(
      [],
      (url, done) => {
        addEventListener('message', ({ data }) => done(data), false);
        document.body.appendChild(document.createElement('iframe')).src = url;
      },
      { input: address },
    ),
  );

/** What the page posts, and which of our files it asked for. */
export async function visit(inPage: InPage, handler: RequestListener, page: string) {
  const loaded: string[] = [];
  const logging: RequestListener = (request, response) => {
    loaded.push(
      ...(/(once-polyfill|abort-signal)(?=\.min\.js)/.exec(request.url!)?.slice(1) ?? []),
    );
    handler(request, response);
  };
  const outcome = await withServer(logging, (host) => openPage(inPage, `http://${host}${page}`));
  return { outcome, loaded };
}
