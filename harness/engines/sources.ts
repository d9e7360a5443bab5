// The two usual sources of an engine: a registry's archive, and a Debian package.
import path from 'node:path';
import { Unavailable } from '../support/errors.js';
import { ensureCached, isCached, type Archive } from './cache.js';
import type { Installed, Source } from './engine.js';
import { buildOf, type Machine } from './machine.js';
import { aptInstall, requireLibraries } from './system.js';

export interface Pinned {
  version: string;
  /** By platform and architecture, as in `linux x64`. */
  builds: Record<string, Archive>;
  /** The Debian packages of the libraries that it links against. */
  libraries?: string;
  /** The file beside the executable that links against them, if the executable does not. */
  linked?: string;
}

export function notFor(machine: Machine, builds: string): Source {
  const howToGet = `run on ${builds}`;
  return {
    howToGet,
    obtain() {
      throw new Unavailable(`there is no build for ${buildOf(machine)}`, howToGet);
    },
  };
}

export function fromArchive(
  machine: Machine,
  { version, builds, libraries, linked }: Pinned,
  start: (command: string) => Omit<Installed, 'version'>,
): Source {
  const archive = builds[buildOf(machine)];
  if (!archive) return notFor(machine, Object.keys(builds).join(' or '));
  return {
    howToGet: `fetched on first use from ${archive.origin}`,
    versionToFetch: () => (isCached(archive) ? undefined : version),
    async obtain() {
      const command = await ensureCached(archive);
      const folder = path.dirname(command);
      if (libraries && machine.platform === 'linux')
        requireLibraries([path.resolve(folder, linked ?? command)], libraries, {
          LD_LIBRARY_PATH: [folder, machine.env['LD_LIBRARY_PATH'] ?? []].flat().join(':'),
        });
      return { version, ...start(command) };
    },
  };
}

/** `find` returns nothing if the engine is not installed. */
export function installedBy(howToGet: string, find: () => Installed | undefined): Source {
  return {
    howToGet,
    obtain() {
      const installed = find();
      if (!installed) throw new Unavailable('it is not installed', howToGet);
      return installed;
    },
  };
}

export const fromDebian = (
  machine: Machine,
  packages: string,
  find: (machine: Machine) => Installed | undefined,
): Source =>
  machine.platform === 'linux'
    ? installedBy(aptInstall(packages), () => find(machine))
    : notFor(machine, 'linux');

/** What is installed, or else what can be fetched. */
export const installedOr = (
  fallback: Source,
  howToInstall: string,
  findCommand: () => string | undefined,
  describe: (command: string) => Installed,
): Source =>
  fallback.versionToFetch
    ? {
        howToGet: `${howToInstall}; else ${fallback.howToGet}`,
        versionToFetch: () => (findCommand() ? undefined : fallback.versionToFetch?.()),
        obtain() {
          const command = findCommand();
          return command ? describe(command) : fallback.obtain();
        },
      }
    : installedBy(howToInstall, () => {
        const command = findCommand();
        return command ? describe(command) : undefined;
      });
