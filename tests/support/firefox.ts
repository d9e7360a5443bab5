// Drives Firefox through its own protocol, Marionette, which needs no driver.
import { once } from 'node:events';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { engineById } from '../../harness/engines/groups.js';
import { FIREFOX_OFFLINE } from '../../harness/sessions/karma/launchers.js';
import { startChild } from '../../harness/support/child.js';
import { freePort } from './server.js';

/** The files of a profile that keeps Firefox off the network. */
export const offlineProfile = (preferences = {}) => ({
  'user.js': Object.entries({ ...FIREFOX_OFFLINE, ...preferences })
    .map(([name, value]) => `user_pref("${name}", ${value});`)
    .join('\n'),
});

async function connect(port: number, ended: Promise<string>): Promise<net.Socket> {
  const socket = net.connect(port, '127.0.0.1');
  if (await once(socket, 'connect').catch(() => false)) return socket;
  const output = await Promise.race([ended, sleep(200)]);
  if (output) throw new Error(output);
  return connect(port, ended);
}

/** Each message is its length in bytes, a colon, and JSON. */
async function* messagesFrom(socket: net.Socket) {
  let text = '';
  for await (const chunk of socket.setEncoding('latin1')) {
    text += chunk;
    const [head, length] = /^(\d+):/.exec(text) ?? [];
    if (!head || text.length < head.length + Number(length)) continue;
    yield JSON.parse(text.slice(head.length));
    text = '';
  }
}

export async function withFirefox(
  id: string,
  body: (send: (command: string, parameters: object) => Promise<any>) => Promise<void>,
) {
  const { command, env } = (await engineById(id).obtain()).launch!;
  const port = await freePort();
  const { ended, stop } = startChild({
    command,
    args: (profile) => ['--headless', '--no-remote', '--marionette', '--profile', profile],
    files: offlineProfile({ 'marionette.port': port }),
    hasOwnHome: true,
    env,
  });
  let socket: net.Socket | undefined;
  try {
    socket = await connect(port, ended);
    const messages = messagesFrom(socket);
    async function send(name: string, parameters: object) {
      const json = JSON.stringify([0, 1, name, parameters]);
      socket!.write(`${Buffer.byteLength(json)}:${json}`);
      const [, , error, result] = (await messages.next()).value;
      if (error) throw new Error(`${name}: ${error.message}`);
      return result;
    }
    // It greets first.
    await messages.next();
    await send('WebDriver:NewSession', {});
    await body(send);
  } finally {
    socket?.destroy();
    await stop();
  }
}
