// Bundles an entry with React Native's default settings. Arguments: the folder that holds React
// Native, the entry, and the file to write.
const { mkdtempSync, rmSync } = require('node:fs');
const { createRequire } = require('node:module');
const os = require('node:os');
const path = require('node:path');

const [folder = '', entry = '', out = ''] = process.argv.slice(2);
const fromFolder = createRequire(path.join(folder, 'package.json'));
const { getDefaultConfig, mergeConfig } = fromFolder('@react-native/metro-config');
const cache = mkdtempSync(path.join(os.tmpdir(), 'once-'));

const config = mergeConfig(getDefaultConfig(folder), {
  watchFolders: [folder, path.dirname(entry)],
  // The whole of React Native's start-up needs a phone.
  resolver: {
    useWatchman: false,
    nodeModulesPaths: [path.join(folder, 'node_modules')],
    /** @type {(context: any, name: string, platform: string) => unknown} */
    resolveRequest: (context, name, platform) =>
      name.endsWith('/Core/InitializeCore')
        ? { type: 'empty' }
        : context.resolveRequest(context, name, platform),
  },
  serializer: { getModulesRunBeforeMainModule: () => [] },
  cacheStores: [],
  fileMapCacheDirectory: cache,
  maxWorkers: 1,
  reporter: { update() {} },
});

fromFolder('metro')
  .runBuild(config, { entry, out, platform: 'android', dev: false, minify: false })
  .catch((/** @type {unknown} */ error) => {
    console.error(String(error));
    process.exitCode = 1;
  })
  .finally(() => rmSync(cache, { recursive: true, force: true }));
