// Runs Karma for the browser that the parent names. It ends only if the browser fails.
import karma from 'karma';
import type { Launch } from '../../engines/engine.js';
import { launcherPlugin } from './launchers.js';
import { karmaSettings, proxyTo } from './settings.js';

export interface KarmaPlan {
  /** Where the browser gets its jobs. */
  site: string;
  id: string;
  launch: Launch;
}

/** Karma takes the next free port from this one, and a spread keeps parallel runs apart. */
const firstPort = 10_000 + (process.pid % 20_000);

async function start({ site, id, launch }: KarmaPlan): Promise<void> {
  const options = {
    ...karmaSettings(),
    plugins: [launcherPlugin([id], () => ({ id, launch }))],
    browsers: [id],
    proxies: proxyTo(site),
    reporters: [],
    captureTimeout: 0,
    port: firstPort,
    logLevel: 'ERROR',
    colors: false,
    loggers: [{ type: 'console', layout: { type: 'messagePassThrough' } }],
  };
  const config = await karma.config.parseConfig(null, options as never, {
    promiseConfig: true,
    throwErrors: true,
  });
  const server = new karma.Server(config, () => process.exit(1));
  server.on('browser_error', (_browser: unknown, error: unknown) => console.error(error));
  await server.start();
}

process.on('message', (plan: KarmaPlan) => void start(plan));
// The parent was killed outright, so nobody else will end the browser.
process.on('disconnect', () => process.kill(-process.pid, 'SIGKILL'));
