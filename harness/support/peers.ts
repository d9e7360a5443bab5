import { readJson } from './files.js';
import { UsageError } from './errors.js';
import { inPackage } from './paths.js';

/** Optional peer dependencies: users of the polyfill alone do not have them. */
export const BROWSER_PEERS = ['karma', 'karma-chrome-launcher', 'karma-firefox-launcher', 'tar'];

export function peerVersion(name: string): string | undefined {
  try {
    return (readJson(require.resolve(`${name}/package.json`)) as { version: string }).version;
  } catch {
    return undefined;
  }
}

/** Names the versions that we test with. The peer ranges are open, so they block nobody's install. */
export function installCommand(names: string[]): string {
  const manifest = readJson(inPackage('package.json')) as {
    devDependencies: Record<string, string>;
  };
  const major = (name: string): string => /^(0\.)?\d+/.exec(manifest.devDependencies[name]!)![0];
  return `npm install --save-dev ${names.map((name) => `${name}@${major(name)}`).join(' ')}`;
}

export function requirePeers(names: string[]): void {
  const missing = [...new Set(names)].filter((name) => !peerVersion(name));
  if (missing.length > 0) {
    throw new UsageError(
      `some packages are missing; install them with:\n${installCommand(missing)}`,
    );
  }
}
