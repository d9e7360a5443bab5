// The package of the current Chromium also holds NSS, expat and a font. With those, every Chromium
// from npm starts on a system that has nothing but libc.
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import path from 'node:path';
import { escapeMarkup } from '../support/escape.js';
import { readStart, writeText } from '../support/files.js';
import { ensureCached, type Archive } from './cache.js';
import { npmArchive, type Download } from './download.js';
import type { Machine } from './machine.js';
import { hasLibrary } from './packages.js';

/** Each has a folder of its own, so that the system's copy of the other stays in use. */
const LIBRARIES = { 'libnss3.so': 'lib', 'libexpat.so.1': 'expat' };

export function withSpares(download: Download): Archive {
  const archive = npmArchive({
    ...download,
    files: [...download.files, 'bin/al2023.tar.br', 'bin/fonts.tar.br'],
  });
  return {
    ...archive,
    async unpack(tarball, folder, staging) {
      await archive.unpack(tarball, folder, staging);
      mkdirSync(path.join(folder, 'expat'));
      renameSync(path.join(folder, 'lib/libexpat.so.1'), path.join(folder, 'expat/libexpat.so.1'));
    },
  };
}

/** Returns the variables that lead a Chromium to what this system lacks. */
export async function borrowWhatIsLacking(
  machine: Machine,
  spares: Archive,
): Promise<Record<string, string>> {
  const { FONTCONFIG_FILE, FONTCONFIG_PATH, LD_LIBRARY_PATH } = machine.env;
  const hasFonts = FONTCONFIG_FILE || FONTCONFIG_PATH || existsSync(machine.fontSettings);
  const borrowed = Object.entries(LIBRARIES).filter(([name]) => !hasLibrary(machine, name));
  if (hasFonts && borrowed.length === 0) return {};

  // A cache from an earlier release has the browser alone, so we ask for something else.
  const folder = path.dirname(await ensureCached({ ...spares, executable: 'expat' }));
  const libraries = borrowed.map(([, name]) => path.join(folder, name));
  const env = { LD_LIBRARY_PATH: [LD_LIBRARY_PATH, ...libraries].filter(Boolean).join(':') };
  if (hasFonts) return env;

  // Old fontconfig takes only an absolute path, and the cache may have moved.
  const file = path.join(folder, 'fonts.conf');
  const settings = `<fontconfig><dir>${escapeMarkup(path.join(folder, 'fonts'))}</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>\n`;
  if (readStart(file) !== settings) writeText(file, settings);
  return { ...env, FONTCONFIG_PATH: folder };
}
