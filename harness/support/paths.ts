import { existsSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Searches upwards, because this file runs both from its source and from a bundle in dist/. */
function findPackageRoot(from: string): string {
  return existsSync(path.join(from, 'karma.conf.cjs')) || path.dirname(from) === from
    ? from
    : findPackageRoot(path.dirname(from));
}

const root = findPackageRoot(__dirname);

export const DEFAULT_OUT = 'conformance-results';

export const inPackage = (...parts: string[]): string => path.join(root, ...parts);

/** Whether we run from the repository rather than from an installed package. */
export const isCheckout = (): boolean => existsSync(inPackage('scripts/set-up.cjs'));

export const cacheFolder = (): string =>
  path.resolve(
    process.env['ONCE_CACHE_DIR'] ||
      path.join(
        process.env['XDG_CACHE_HOME'] || path.join(os.homedir(), '.cache'),
        'once-polyfill',
      ),
  );
