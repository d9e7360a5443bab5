import type { Launch } from '../engines/engine.js';
import { Fault, type FaultName } from '../support/errors.js';
import { inPackage } from '../support/paths.js';
import { withinLimit } from '../support/time-limit.js';
import { startChild } from './child.js';
import type { Session } from './job.js';
import type { KarmaPlan } from './karma/process.js';
import { addressOf, openSiteForOne } from './site.js';

/** Karma runs in a process of its own, so that one signal ends it, the browser and the display. */
export async function openKarmaSession(
  id: string,
  launch: Launch,
  seconds: number,
): Promise<Session> {
  const site = await openSiteForOne();
  const karma = startChild(
    { command: process.execPath, args: () => [inPackage('dist/harness/karma-process.js')] },
    'ipc',
  );
  const plan: KarmaPlan = { site: addressOf(site), id, launch };
  karma.process.send(plan);

  const failsAs = (name: FaultName, advice = ''): Promise<never> =>
    karma.ended.then((output) => Promise.reject(new Fault(name, output + advice)));
  const close = async (): Promise<void> => {
    await karma.stop();
    await site.close();
  };

  try {
    const advice = [
      `\nCheck that ${launch.command} runs for this user`,
      launch.advice ?? [],
    ].flat();
    const connecting = Promise.race([
      site.connected,
      failsAs('would-not-start', advice.join(', ')),
    ]);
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
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
