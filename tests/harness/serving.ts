import { startCli } from '../support/command.js';
import { scratch } from '../support/scratch.js';

export async function withServe(
  flags: string,
  body: (address: string, serve, cwd: string) => Promise<void>,
  cwd = scratch(),
) {
  const serve = startCli(`serve ${flags}`, { cwd });
  try {
    const [address] = await serve.waitForOutput(/http:\S+(?=\n)/);
    await body(address, serve, cwd);
  } finally {
    serve.child.kill('SIGINT');
    await serve.ended;
  }
}

export const post = (address: string, body: unknown) =>
  fetch(address, { method: 'POST', body: JSON.stringify(body) });

/** As a device that takes its first job and never ends it. Gives its channel. */
export async function hangIn(address: string, userAgent = 'test') {
  const channel = await (await post(`${address}open`, { name: '', userAgent })).json();
  await post(`${address}next/${channel}`, null);
  return channel;
}
