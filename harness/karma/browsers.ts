// Turns Karma's `browsers` into our engines.
import type { Launch } from '../engines/engine.js';
import { chooseEngines, GROUP_NAMES } from '../engines/groups.js';
import { browserIds } from '../engines/table.js';
import { Unavailable, UsageError } from '../support/errors.js';
import { requirePeers } from '../support/peers.js';
import { progress } from '../support/terminal.js';

/** The names of Karma's usual launchers. */
const USUAL_NAMES = new Map([
  ...['Chrome', 'Chromium', 'Edge'].flatMap((name): [string, string][] => [
    [name, 'chromium'],
    [`${name}Headless`, 'chromium'],
  ]),
  ['Firefox', 'firefox'],
  ['FirefoxHeadless', 'firefox'],
  ['PhantomJS', 'phantomjs'],
]);

export const LAUNCHER_NAMES = [...browserIds(), ...USUAL_NAMES.keys()];

export interface Browsers {
  /** For Karma to launch. */
  names: string[];
  versions: Map<string, string>;
  launchOf(name: string): { id: string; launch: Launch };
}

const idOf = (name: string): string => USUAL_NAMES.get(name) ?? name;

export async function obtainBrowsers(
  asked: string[],
  customLaunchers: Record<string, { base: string }>,
): Promise<Browsers> {
  const custom = asked.filter((name) => Object.hasOwn(customLaunchers, name));
  const plain = asked.filter((name) => !custom.includes(name)).map(idOf);
  // A custom launcher with another base, such as a grid's, is its own plugin's business.
  const bases = custom
    .map((name) => customLaunchers[name]!.base)
    .filter((base) => LAUNCHER_NAMES.includes(base))
    .map(idOf);
  const { engines, named } = chooseEngines(asked.length > 0 ? [...plain, ...bases] : undefined);
  requirePeers(engines.flatMap(({ peers }) => peers));

  const launches = new Map<string, Launch>();
  const versions = new Map<string, string>();
  for (const engine of engines) {
    try {
      const { version, launch, opener } = await engine.obtain();
      if (opener)
        throw new Unavailable('Karma cannot capture it', `npm start -- --engine ${engine.id}`);
      if (!launch) {
        const choices = [...GROUP_NAMES, ...LAUNCHER_NAMES].join(', ');
        throw new UsageError(`${engine.id} is not a browser; choose from ${choices}`);
      }
      launches.set(engine.id, launch);
      versions.set(engine.id, version);
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      if (named.has(engine.id)) throw new UsageError(`${engine.id}: ${error.message}`);
      progress(`skipped ${engine.id}: ${error.message}`);
    }
  }

  const ownIds = chooseEngines(asked.length > 0 ? plain : undefined).engines.map(({ id }) => id);
  const names = [...ownIds.filter((id) => launches.has(id)), ...custom];
  if (names.length === 0) throw new UsageError('no engine could be run');
  return {
    names,
    versions,
    launchOf: (name) => ({ id: idOf(name), launch: launches.get(idOf(name))! }),
  };
}
