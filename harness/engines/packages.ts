// What an engine needs of a Linux system, and the command that installs it on Debian.
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { Unavailable } from '../support/errors.js';
import type { Machine } from './machine.js';
import { findExecutable, outputOf } from './system.js';

/** Debian's packages, each with the library or program that shows it to be there, if one does. */
export type Needs = Record<string, string | null>;

export const aptInstall = (packages: string[]): string =>
  `sudo apt-get install ${packages.join(' ')}`;

export const lacking = (reason: string, packages: string[]): Unavailable =>
  new Unavailable(reason, aptInstall(packages), packages);

export const hasLibrary = ({ env, libraryPlaces }: Machine, name: string): boolean =>
  [...(env['LD_LIBRARY_PATH']?.split(':') ?? []), ...libraryPlaces]
    .filter((place) => existsSync(place))
    .some((place) =>
      statSync(place).isFile()
        ? readFileSync(place).includes(`${name}\0`)
        : existsSync(path.join(place, name)),
    );

/** Why an engine with these needs will not start, as far as that shows before it is fetched. */
export function unmetNeeds(machine: Machine, needs: Needs): Unavailable | undefined {
  if (machine.platform !== 'linux') return undefined;
  const isThere = (name: string): boolean =>
    name.includes('.so') ? hasLibrary(machine, name) : !!findExecutable([name], machine);
  const absent = Object.entries(needs).filter(([, name]) => !name || !isThere(name));
  const [first, ...others] = absent.flatMap(([, name]) => name ?? []);
  if (!first) return undefined;
  return lacking(
    `it needs ${first}${others.length > 0 ? ` and ${others.length} more` : ''}`,
    absent.map(([name]) => name),
  );
}

/** Asks the loader, which also knows a library of the wrong version or architecture. */
export async function requireLibraries(
  binaries: string[],
  needs: Needs,
  env?: Record<string, string>,
): Promise<void> {
  const missing = (await outputOf('ldd', binaries, env))?.match(/\S+(?= => not found)/g);
  if (missing) throw lacking(`it needs ${[...new Set(missing)].join(', ')}`, Object.keys(needs));
}

/** Leaves out what this distribution does not carry, since one unknown name stops `apt-get`. */
export async function installable(packages: string[]): Promise<string[]> {
  const policy = await outputOf('apt-cache', ['policy', ...packages], { LC_ALL: 'C' });
  // Before its first update, apt knows only what is installed.
  if (!policy || !/ Packages$/m.test(policy)) return packages;
  const carried: string[] = policy.match(/^[^\s:]+(?=\S*:\n.*\n +Candidate: \d)/gm) ?? [];
  return packages.filter((name) => carried.includes(name));
}

/** One line for a user to paste. A container has no package lists, and may have no sudo. */
export async function installCommand(machine: Machine, wanted: string[]): Promise<string> {
  const packages = await installable([...new Set(wanted)]);
  if (packages.length === 0) return '';
  const sudo = process.getuid?.() !== 0 && findExecutable(['sudo'], machine) ? 'sudo ' : '';
  return `${sudo}apt-get update && ${sudo}apt-get install -y --no-install-recommends ${packages.join(' ')}`;
}
