import { once } from 'node:events';
import { Fault } from '../support/errors.js';
import { startChild, type Child } from './child.js';
import type { EmulatorRequest } from './emulator-process.js';
import { scriptsOf, unwrap, type Session } from './job.js';

/** Each job gets a new process: a subject may change Node's own globals, or never return. */
export function openEmulatorSession(engine: string): Session {
  let child: Child | undefined;
  return {
    async run(job) {
      const { process, ended, stop } = (child = startChild('emulator-process.js'));
      const request: EmulatorRequest = { engine, scripts: scriptsOf(job).map(({ code }) => code) };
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
    close: async () => child?.stop(),
  };
}
