import { createInterface } from 'node:readline';
import type { Runtime } from '../engines/engine.js';
import { Fault } from '../support/errors.js';
import { startChild, type Child } from './child.js';
import { scriptsOf, unwrap, type Session } from './job.js';
import { OUTCOME_MARK, type RuntimeJob } from './runtime/run-scripts.js';
import { addressOf, openSite } from './site.js';

const outcomeOf = ({ process }: Child): Promise<string> =>
  new Promise((resolve) =>
    createInterface({ input: process.stdout! }).on('line', (line) => {
      if (line.startsWith(OUTCOME_MARK)) resolve(line.slice(OUTCOME_MARK.length));
    }),
  );

/** Each job gets a new process: a subject may change the runtime's own globals, or never return. */
export async function openRuntimeSession(runtime: Runtime): Promise<Session> {
  // Only for its slow responses.
  const site = await openSite(() => {});
  let child: Child | undefined;
  return {
    syntax: 'esnext',
    async run(job) {
      const scripts = scriptsOf(job, addressOf(site)).map(({ code }) => code);
      const files = {
        ...runtime.files,
        'job.json': JSON.stringify({ scripts } satisfies RuntimeJob),
      };
      const { ended, stop } = (child = startChild({ ...runtime, files }));
      try {
        const crash = ended.then((output) => Promise.reject(new Fault('crashed', output)));
        return unwrap(JSON.parse(await Promise.race([outcomeOf(child), crash])));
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
