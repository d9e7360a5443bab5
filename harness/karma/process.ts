// Runs Karma for the plan that the parent sends. It ends only if the browser fails.
import karma from 'karma';
import { inPackage } from '../support/paths.js';
import type { KarmaPlan } from './config.js';

/** Karma takes the next free port from this one, and a spread keeps parallel runs apart. */
const firstPort = 10_000 + (process.pid % 20_000);

async function start(plan: KarmaPlan): Promise<void> {
  const options = {
    plan,
    port: firstPort,
    logLevel: 'ERROR',
    colors: false,
    loggers: [{ type: 'console', layout: { type: 'messagePassThrough' } }],
  };
  const config = await karma.config.parseConfig(inPackage('karma.conf.cjs'), options as never, {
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
