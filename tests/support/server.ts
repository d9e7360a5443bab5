import { once } from 'node:events';
import http from 'node:http';

/** Runs `body` while a server of the test's own listens on loopback. */
export async function withServer(
  handler: http.RequestListener,
  body: (host: string) => Promise<void>,
) {
  const server = http.createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    await body(`127.0.0.1:${(server.address() as any).port}`);
  } finally {
    server.close().closeAllConnections();
  }
}
