// JavaScript shells, which have no DOM and no network.
import { condaArchive, type CondaPackage } from './conda.js';
import { npmArchive, type Download } from './download.js';
import type { Command, Installed, Source } from './engine.js';
import type { Machine } from './machine.js';
import { fromArchive } from './sources.js';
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

export const JSC_PACKAGE = 'libjavascriptcoregtk-4.0-bin';

export function findJsc(machine: Machine): Installed | undefined {
  const command = findExecutable(['jsc'], machine);
  // It does not tell its own version.
  const version = (): string =>
    versionIn(outputOf('dpkg-query', ['--show', '--showformat=${Version}', JSC_PACKAGE]));
  return command ? { version: version(), shell: shell(command) } : undefined;
}
