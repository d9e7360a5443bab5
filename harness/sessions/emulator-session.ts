import { once } from 'node:events';
import { Fault } from '../support/errors.js';
import { startChild, type Child } from './child.js';
import type { EmulatorRequest } from './emulator-process.js';
import { scriptsOf, unwrap, type Session } from './job.js';
import { addressOf, openSite } from './site.js';

/** Each job gets a new process: a subject may change Node's own globals, or never return. */
export async function openEmulatorSession(engine: string): Promise<Session> {
  const site = await openSite(() => {});
  let child: Child | undefined;
  return {
    async run(job) {
      const { process, ended, stop } = (child = startChild('emulator-process.js'));
      const request: EmulatorRequest = {
        engine,
        scripts: scriptsOf(job, addressOf(site)).map(({ code }) => code),
      };
      process.send(request);
      try {
        const [outcome] = (await Promise.race([
          once(process, 'message'),
          ended.then((output) => Promise.reject(new Fault('crashed', output))),
        ])) as [string];
        return unwrap(JSON.parse(outcome));
      } finally {
        await stop();
      }
    },
    async close() {
      await child?.stop();
      await site.close();
    },
  };
}
