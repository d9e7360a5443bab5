import type { Launch } from '../engines/engine.js';
import { inPackage } from '../support/paths.js';
import { openBrowserSession } from './browser-session.js';
import { startChild, type Child } from '../support/child.js';
import type { Session } from './job.js';
import type { KarmaPlan } from './karma/process.js';

/** Karma runs in a process of its own, so that one signal ends it, the browser and the display. */
export function openKarmaSession(id: string, launch: Launch, seconds: number): Promise<Session> {
  function startKarma(site: string): Child {
    const karma = startChild(
      { command: process.execPath, args: () => [inPackage('dist/harness/karma-process.js')] },
      'ipc',
    );
    karma.process.send({ site, id, launch } satisfies KarmaPlan);
    return karma;
  }
  const advice = [`Check that ${launch.command} runs for this user`, launch.advice ?? []].flat();
  return openBrowserSession(startKarma, seconds, advice.join(', '));
}
