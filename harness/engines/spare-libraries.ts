// Two of the Chromium packages also hold libraries and a font. With those, every Chromium from npm
// starts on a system that has nothing but libc.
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import path from 'node:path';
import { escapeMarkup } from '../support/escape.js';
import { readStart, writeText } from '../support/files.js';
import { ensureCached, folderOf, type Archive } from './cache.js';
import { npmArchive, type Download } from './download.js';
import type { Machine } from './machine.js';
import { hasLibrary } from './packages.js';

export interface Spares {
  /** Has NSS, expat and a font. */
  main: Archive;
  /** Has SQLite, which that NSS needs. */
  sqlite: Archive;
}

/** Moves `library` to a folder of its name, so that it can be borrowed without those beside it. */
export function withSpare(download: Download, library: string): Archive {
  const archive = npmArchive(download);
  return {
    ...archive,
    async unpack(tarball, folder, staging) {
      await archive.unpack(tarball, folder, staging);
      mkdirSync(path.join(folder, library));
      renameSync(path.join(folder, 'lib', library), path.join(folder, library, library));
    },
  };
}

async function folderIn(archive: Archive, name: string): Promise<string> {
  await ensureCached(archive);
  return path.join(folderOf(archive), name);
}

/** Returns the variables that lead a Chromium to what this system lacks. */
export async function borrowWhatIsLacking(
  machine: Machine,
  { main, sqlite }: Spares,
): Promise<Record<string, string>> {
  const { FONTCONFIG_FILE, FONTCONFIG_PATH, LD_LIBRARY_PATH } = machine.env;
  const lacks = (library: string): boolean => !hasLibrary(machine, library);
  const borrowed = [
    lacks('libnss3.so') && (await folderIn(main, 'lib')),
    lacks('libnss3.so') && lacks('libsqlite3.so.0') && (await folderIn(sqlite, 'libsqlite3.so.0')),
    lacks('libexpat.so.1') && (await folderIn(main, 'libexpat.so.1')),
  ];
  const env = { LD_LIBRARY_PATH: [LD_LIBRARY_PATH, ...borrowed].filter(Boolean).join(':') };
  if (FONTCONFIG_FILE || FONTCONFIG_PATH || existsSync(machine.fontSettings)) return env;

  const fonts = await folderIn(main, 'fonts');
  const folder = path.dirname(fonts);
  // Old fontconfig takes only an absolute path, and the cache may have moved.
  const file = path.join(folder, 'fonts.conf');
  const settings = `<fontconfig><dir>${escapeMarkup(fonts)}</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>\n`;
  if (readStart(file) !== settings) writeText(file, settings);
  return { ...env, FONTCONFIG_PATH: folder };
}
