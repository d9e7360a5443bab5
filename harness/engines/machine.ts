import os from 'node:os';
import path from 'node:path';

/** All that finding an engine depends on, so that tests can make up another system. */
export interface Machine {
  platform: NodeJS.Platform;
  arch: string;
  env: Record<string, string | undefined>;
  /** Where macOS keeps applications. */
  applications: string[];
  /** The loader's index of shared libraries, and the folders that it searches besides. */
  libraryPlaces: string[];
  /** A system that has fonts has this file. */
  fontSettings: string;
  /** An Apple computer with an arm64 processor runs x64 programs only if it has this file. */
  rosetta: string;
}

export const thisMachine = (): Machine => ({
  platform: process.platform,
  arch: process.arch,
  env: process.env,
  applications: ['/Applications', path.join(os.homedir(), 'Applications')],
  libraryPlaces: ['/etc/ld.so.cache', '/lib', '/lib64', '/usr/lib', '/usr/lib64'],
  fontSettings: '/etc/fonts/fonts.conf',
  rosetta: '/Library/Apple/usr/libexec/oah/libRosettaRuntime',
});

export const buildOf = ({ platform, arch }: Machine): string => `${platform} ${arch}`;
