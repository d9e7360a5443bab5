import { condaArchive, type CondaPackage } from './conda.js';
import type { Source } from './engine.js';
import { browserVersion, FIREFOX_LOCATIONS, locate } from './locations.js';
import type { Machine } from './machine.js';
import { fromArchive, installedBy } from './sources.js';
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

/** Mozilla's own builds, as conda-forge packs them. Their sandbox does not work with a current libc. */
export const oldFirefox = (machine: Machine, version: string, conda: CondaPackage): Source =>
  fromArchive(
    machine,
    {
      version,
      builds: { 'linux x64': condaArchive(machine, conda, 'bin/FirefoxApp/firefox') },
      libraries: 'libgtk-3-0 libasound2 libx11-xcb1 libxtst6 libdbus-glib-1-2 libxt6',
      linked: 'libxul.so',
    },
    (command) => ({
      launch: {
        launcher: 'firefox',
        command,
        args: ['-headless'],
        env: { MOZ_DISABLE_CONTENT_SANDBOX: '1' },
      },
    }),
  );
