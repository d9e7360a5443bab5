// React Native's own set-up code, and Expo's, bundled by Metro and run in Hermes. No phone is involved.
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inPackage } from '../support/paths.js';
import { ensureCached, isCached, type Archive } from './cache.js';
import { npmArchive, runNpm, type Download } from './download.js';
import type { Source } from './engine.js';
import { runRegistryClient } from './registry-client.js';

export type Package = Omit<Download, 'files'>;

/** What Expo's set-up code runs on. The rest of its dependencies are build tools. */
export interface Beneath {
  reactNative: string;
  packages: string[];
}

const SET_UP = 'react-native-set-up.js';
const EXPO_SET_UP = 'expo-set-up.js';
const hostFile = (name: string): string => inPackage('dist/harness', name);

/** `folder` holds React Native and Metro. */
export const bundleWithMetro = (folder: string, entry: string, out: string): Promise<void> =>
  runRegistryClient({
    client: 'Metro',
    command: [process.execPath, hostFile('metro.cjs'), folder, entry, out],
    causeIn: (lines) => lines.filter(Boolean).slice(0, 4),
  });

/** The package is checked against its hash. Metro and the other dependencies come as npm resolves them. */
function setUpArchive(download: Package, beneath?: Beneath): Archive {
  // Named for what it is made from, so that a cache never gives a stale one.
  const hash = createHash('sha256');
  for (const name of [SET_UP, EXPO_SET_UP]) hash.update(readFileSync(hostFile(name)));
  const bundle = `set-up-${hash.digest('hex').slice(0, 8)}.js`;
  return {
    ...npmArchive({ ...download, files: [bundle] }),
    async unpack(tarball, folder, staging) {
      writeFileSync(path.join(folder, 'package.json'), '{}');
      const packages = [
        ...(beneath ? [`react-native@${beneath.reactNative}`, ...beneath.packages] : [tarball]),
        `@react-native/metro-config@${beneath?.reactNative ?? download.version}`,
      ];
      await runNpm(
        ['install', '--prefix', folder, '--no-save', '--no-audit', ...packages],
        staging,
      );
      if (beneath) {
        const cwd = path.join(folder, 'node_modules', download.name);
        mkdirSync(cwd);
        await (await import('tar')).extract({ file: tarball, cwd, strip: 1 });
      }
      for (const name of [SET_UP, EXPO_SET_UP])
        copyFileSync(hostFile(name), path.join(folder, name));
      const entry = path.join(folder, beneath ? EXPO_SET_UP : SET_UP);
      await bundleWithMetro(folder, entry, path.join(staging, bundle));
      renameSync(path.join(staging, bundle), path.join(folder, bundle));
    },
  };
}

/** With `beneath`, the package is Expo. */
export function reactNative(hermes: Source, download: Package, beneath?: Beneath): Source {
  const archive = (): Archive => setUpArchive(download, beneath);
  const { name, version } = download;
  return {
    howToGet: `fetched on first use from npm, ${name}@${version}, with Metro and Hermes`,
    versionToFetch: () =>
      hermes.versionToFetch && (!isCached(archive()) || hermes.versionToFetch())
        ? version
        : undefined,
    async obtain() {
      const { shell } = await hermes.obtain();
      return { version, shell: { ...shell!, setUpFile: await ensureCached(archive()) } };
    },
  };
}
