// A browser that a program of ours, or of the user's, opens on our site.
import type { Command } from '../engines/engine.js';
import { Fault, type FaultName } from '../support/errors.js';
import { withinLimit } from '../support/time-limit.js';
import { BROWSER_NEEDS } from './channel.js';
import { startChild, type Child } from '../support/child.js';
import type { Session } from './job.js';
import { addressOf, openSiteForOne } from './site.js';

/** `advice` follows the program's output if it ends before the browser has connected. */
export async function openBrowserSession(
  start: (address: string) => Child,
  seconds: number,
  advice: string,
): Promise<Session> {
  const site = await openSiteForOne();
  const child = start(addressOf(site));
  const failsAs = (name: FaultName, after = ''): Promise<never> =>
    child.ended.then((output) => Promise.reject(new Fault(name, output + after)));
  const close = async (): Promise<void> => {
    await child.stop();
    await site.close();
  };

  try {
    const connecting = Promise.race([site.connected, failsAs('would-not-start', `\n${advice}`)]);
    const channel = await withinLimit(
      connecting,
      seconds,
      'never-connected',
      'the browser did not connect',
    );
    return {
      userAgent: channel.userAgent,
      syntax: channel.syntax,
      run: (job) => Promise.race([channel.run(job), failsAs('crashed')]),
      whyStuck: channel.whyStuck,
      close,
    };
  } catch (error) {
    if (error instanceof Fault && site.trouble) error.message += `; ${site.trouble}`;
    child.explain(error);
    await close();
    throw error;
  }
}

export const openCommandSession = (
  { program, argsFor }: Command,
  seconds: number,
): Promise<Session> =>
  openBrowserSession(
    (address) => startChild({ command: program, args: () => argsFor(address) }),
    seconds,
    `${program} has to open the address, and to keep running until we end it`,
  ).catch((error: unknown) => {
    if (error instanceof Fault && error.name === 'never-connected')
      error.message += `\n${BROWSER_NEEDS}`;
    throw error;
  });
