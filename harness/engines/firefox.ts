import type { Source } from './engine.js';
import { browserVersion, FIREFOX_LOCATIONS, locate } from './locations.js';
import type { Machine } from './machine.js';
import { installedBy } from './sources.js';
import { aptInstall } from './system.js';

export const currentFirefox = (machine: Machine): Source =>
  installedBy(
    `${machine.platform === 'linux' ? aptInstall('firefox-esr') : 'install Firefox'}, or set FIREFOX_BIN`,
    () => {
      const command = locate(machine, FIREFOX_LOCATIONS);
      if (!command) return undefined;
      const advice = 'or set FIREFOX_BIN to another Firefox';
      return {
        version: browserVersion(machine, command),
        launch: { launcher: 'firefox', command, args: ['-headless'], advice },
      };
    },
  );
