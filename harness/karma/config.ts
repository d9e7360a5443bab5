// What karma.conf.cjs applies.
import type { Config, ConfigOptions } from 'karma';
import type { Launch } from '../engines/engine.js';
import { inPackage } from '../support/paths.js';
import { launcherPlugin } from './launchers.js';
import { planStandaloneRun } from './standalone.js';

export interface KarmaPlan {
  /** Where the browsers get their jobs. */
  site: string;
  launches: Record<string, Launch>;
}

const A_DAY_MS = 86_400_000;

function settingsFor({ site, launches }: KarmaPlan): ConfigOptions {
  return {
    plugins: [launcherPlugin(launches) as never],
    browsers: Object.keys(launches),
    // A pattern that is relative survives brackets in the package's path.
    basePath: inPackage(),
    files: ['dist/harness/page/karma-adapter.js'],
    proxies: { '/once/': site },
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
  };
}

/** The harness passes a plan. A bare `karma start` has none, and runs the default matrix. */
export async function configure(config: Config & { plan?: KarmaPlan }): Promise<void> {
  if (config.plan) {
    config.set({ ...settingsFor(config.plan), reporters: [], captureTimeout: 0 });
  } else {
    const named = (config as ConfigOptions).browsers ?? [];
    config.set({ ...settingsFor(await planStandaloneRun(named)), reporters: ['dots'] });
  }
}
