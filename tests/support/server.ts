import { once } from 'node:events';
import http from 'node:http';

export const freePort = () => withServer(String, async (host) => Number(host.split(':')[1]));

/** Runs `body` while a server of the test's own listens on loopback. */
export async function withServer<Result>(
  handler: http.RequestListener,
  body: (host: string) => Promise<Result>,
) {
  const server = http.createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    return await body(`127.0.0.1:${(server.address() as any).port}`);
  } finally {
    server.close().closeAllConnections();
  }
}
