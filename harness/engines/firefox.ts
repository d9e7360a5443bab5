import { condaArchive, type CondaPackage } from './conda.js';
import type { Source } from './engine.js';
import { FIREFOX_LOCATIONS, installedBrowser } from './locations.js';
import type { Machine } from './machine.js';
import type { Needs } from './packages.js';
import { fromArchive } from './sources.js';

export const currentFirefox = (machine: Machine, packages: string[]): Source =>
  installedBrowser(machine, FIREFOX_LOCATIONS, packages, (command) => ({
    launcher: 'firefox',
    command,
    args: ['-headless'],
  }));

/** Mozilla's own builds, as conda-forge packs them. Their sandbox does not work with a current libc. */
export const oldFirefox = (
  machine: Machine,
  needs: Needs,
  version: string,
  conda: CondaPackage,
): Source =>
  fromArchive(
    machine,
    {
      version,
      builds: { 'linux x64': condaArchive(machine, conda, 'bin/FirefoxApp/firefox') },
      needs,
      linked: ['libxul.so'],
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
