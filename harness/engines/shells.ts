// JavaScript shells, which have no DOM and no network.
import type { Archive } from './cache.js';
import { condaArchive, type CondaPackage } from './conda.js';
import { npmArchive, type Download } from './download.js';
import type { Command, Source } from './engine.js';
import type { Machine } from './machine.js';
import { fromArchive, fromDebian } from './sources.js';
import { findExecutable, outputOf, versionIn } from './system.js';

const shell = (program: string, ...flags: string[]): Command => ({
  program,
  argsFor: (file) => [...flags, file],
});

const fetched = (machine: Machine, version: string, archive: Archive, ...flags: string[]): Source =>
  fromArchive(machine, { version, builds: { 'linux x64': archive } }, (command) => ({
    shell: shell(command, ...flags),
  }));

export const hermes = (machine: Machine, download: Download): Source =>
  fetched(machine, download.version, npmArchive(download), '-w');

export const quickJs = (machine: Machine, version: string, conda: CondaPackage): Source =>
  fetched(machine, version, condaArchive(machine, conda, 'bin/qjs'));

export const jsc = (machine: Machine, debianPackage: string): Source =>
  fromDebian(machine, [debianPackage], async () => {
    const command = findExecutable(['jsc'], machine);
    if (!command) return undefined;
    // It does not tell its own version.
    const query = ['--show', '--showformat=${Version}', debianPackage];
    return { version: versionIn(await outputOf('dpkg-query', query)), shell: shell(command) };
  });
