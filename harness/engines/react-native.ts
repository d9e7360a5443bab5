// React Native's own set-up code, bundled by Metro and run in Hermes. No phone is involved.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inPackage } from '../support/paths.js';
import { ensureCached, isCached, type Archive } from './cache.js';
import { npmArchive, runNpm, type Download } from './download.js';
import type { Source } from './engine.js';
import { runRegistryClient } from './registry-client.js';

const BUNDLE = 'set-up.bundle.js';

/** `folder` holds React Native and Metro. */
export const bundleWithMetro = (folder: string, entry: string, out: string): Promise<void> =>
  runRegistryClient({
    client: 'Metro',
    command: [process.execPath, inPackage('dist/harness/metro.cjs'), folder, entry, out],
    causeIn: (lines) => lines.filter(Boolean).slice(0, 4),
  });

/** The package is checked against its hash. Metro and the other dependencies come as npm resolves them. */
export function reactNativeArchive(download: Omit<Download, 'files'>): Archive {
  return {
    ...npmArchive({ ...download, files: [BUNDLE] }),
    async unpack(tarball, folder, staging) {
      writeFileSync(path.join(folder, 'package.json'), '{}');
      const packages = [tarball, `@react-native/metro-config@${download.version}`];
      await runNpm(
        ['install', '--prefix', folder, '--no-save', '--no-audit', ...packages],
        staging,
      );
      const entry = path.join(folder, 'set-up.js');
      writeFileSync(entry, readFileSync(inPackage('dist/harness/react-native-set-up.js')));
      await bundleWithMetro(folder, entry, path.join(staging, BUNDLE));
      renameSync(path.join(staging, BUNDLE), path.join(folder, BUNDLE));
    },
  };
}

export function reactNative(hermes: Source, download: Omit<Download, 'files'>): Source {
  const archive = reactNativeArchive(download);
  const { version } = download;
  return {
    howToGet: `fetched on first use from ${archive.origin}, with Metro and Hermes`,
    versionToFetch: () =>
      hermes.versionToFetch && (!isCached(archive) || hermes.versionToFetch())
        ? version
        : undefined,
    async obtain() {
      const { shell } = await hermes.obtain();
      return { version, shell: { ...shell!, setUpFile: await ensureCached(archive) } };
    },
  };
}
