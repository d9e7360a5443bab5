// JavaScript shells, which have no DOM and no network.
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

export const hermes = (machine: Machine, download: Download): Source =>
  fromArchive(
    machine,
    { version: download.version, builds: { 'linux x64': npmArchive(download) } },
    (command) => ({
      shell: shell(command, '-w'),
    }),
  );

export const quickJs = (machine: Machine, version: string, conda: CondaPackage): Source =>
  fromArchive(
    machine,
    { version, builds: { 'linux x64': condaArchive(machine, conda, 'bin/qjs') } },
    (command) => ({
      shell: shell(command),
    }),
  );

export const jsc = (machine: Machine, debianPackage: string): Source =>
  fromDebian(machine, [debianPackage], async () => {
    const command = findExecutable(['jsc'], machine);
    if (!command) return undefined;
    // It does not tell its own version.
    const query = ['--show', '--showformat=${Version}', debianPackage];
    return { version: versionIn(await outputOf('dpkg-query', query)), shell: shell(command) };
  });
