// The two usual sources of an engine: a registry's archive, and a Debian package.
import path from 'node:path';
import { Unavailable } from '../support/errors.js';
import { ensureCached, folderOf, isCached, type Archive } from './cache.js';
import type { Installed, Source } from './engine.js';
import { buildOf, type Machine } from './machine.js';
import { aptInstall, requireLibraries, unmetNeeds, type Needs } from './packages.js';

export interface Pinned {
  version: string;
  /** By platform and architecture, as in `linux x64`. */
  builds: Record<string, Archive>;
  needs?: Needs;
  /** The files that link against the system's libraries, from the executable's folder. */
  linked?: string[];
}

type Start = Omit<Installed, 'version'>;

export const unavailable = (reason: string, howToGet: string): Source => ({
  howToGet,
  obtain() {
    throw new Unavailable(reason, howToGet);
  },
});

export const notFor = (machine: Machine, builds: string): Source =>
  unavailable(`there is no build for ${buildOf(machine)}`, `run on ${builds}`);

export function fromArchive(
  machine: Machine,
  { version, builds, needs = {}, linked }: Pinned,
  start: (command: string) => Start | Promise<Start>,
): Source {
  const archive = builds[buildOf(machine)];
  if (!archive) return notFor(machine, Object.keys(builds).join(' or '));
  return {
    howToGet: `fetched on first use from ${archive.origin}`,
    packages: Object.keys(needs),
    versionToFetch: () => (isCached(archive) || unmetNeeds(machine, needs) ? undefined : version),
    async obtain() {
      const unmet = unmetNeeds(machine, needs);
      if (unmet) throw unmet;
      const command = await ensureCached(archive);
      const started = await start(command);
      if (started.launch && machine.platform === 'linux') {
        const folder = path.dirname(command);
        const { LD_LIBRARY_PATH = '' } = { ...machine.env, ...started.launch.env };
        await requireLibraries(
          (linked ?? [command]).map((file) => path.resolve(folder, file)),
          needs,
          { LD_LIBRARY_PATH: [folder, LD_LIBRARY_PATH].filter(Boolean).join(':') },
        );
      }
      return { version, cached: folderOf(archive), ...started };
    },
  };
}

/** Gives nothing if the engine is not installed. */
type Find = (machine: Machine) => Promise<Installed | undefined> | Installed | undefined;

/** What the user installs. On Linux, `packages` are the way to do that. */
export function installedBy(
  machine: Machine,
  { howToGet, packages = [] }: Pick<Source, 'howToGet' | 'packages'>,
  find: Find,
): Source {
  const onThisSystem = machine.platform === 'linux' ? packages : [];
  return {
    howToGet,
    packages: onThisSystem,
    async obtain() {
      const installed = await find(machine);
      if (!installed) throw new Unavailable('it is not installed', howToGet, onThisSystem);
      return installed;
    },
  };
}

export const fromDebian = (machine: Machine, packages: string[], find: Find): Source =>
  machine.platform === 'linux'
    ? installedBy(machine, { howToGet: aptInstall(packages), packages }, find)
    : notFor(machine, 'linux');

/** What is installed, or else what can be fetched. */
export function installedOr(
  installed: Source,
  isInstalled: () => unknown,
  fallback: Source,
): Source {
  if (!fallback.versionToFetch) return installed;
  return {
    howToGet: `${installed.howToGet}; else ${fallback.howToGet}`,
    packages: [installed, fallback].flatMap(({ packages = [] }) => packages),
    versionToFetch: () => (isInstalled() ? undefined : fallback.versionToFetch?.()),
    obtain: () => (isInstalled() ? installed : fallback).obtain(),
  };
}

/** Whether it is here or can be fetched. Nothing is fetched to find that out. */
export async function canRun(source: Source): Promise<boolean> {
  try {
    return !!(source.versionToFetch?.() ?? (await source.obtain()));
  } catch (error) {
    if (error instanceof Unavailable) return false;
    throw error;
  }
}
