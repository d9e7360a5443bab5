import type http from 'node:http';
import type { ConfigOptions, Server } from 'karma';
import { inPackage } from '../../support/paths.js';
import { keepIdleConnections } from '../http.js';

const A_DAY_MS = 86_400_000;

/** The path under which Karma's page reaches our site. */
export const proxyTo = (site: string): Record<string, string> => ({ '/once/': site });

/** Asking for Karma's web server any sooner would make it before our proxy is known. */
export function keepKarmaConnections(karma: Server): void {
  karma.on('listening', () => keepIdleConnections(karma.get('webServer') as http.Server));
}

/** What every Karma run of ours shares. */
export const karmaSettings = (): ConfigOptions => ({
  // A pattern that is relative survives brackets in the package's path.
  basePath: inPackage(),
  files: ['dist/harness/page/karma-adapter.js'],
  listenAddress: '127.0.0.1',
  hostname: '127.0.0.1',
  singleRun: true,
  autoWatch: false,
  retryLimit: 0,
  concurrency: 2,
  client: { captureConsole: false },
  // Each job has a time limit of its own.
  browserNoActivityTimeout: A_DAY_MS,
  pingTimeout: A_DAY_MS,
});
