import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const folders: string[] = [];

/** A new folder, holding these files. Its name has a space, so that every test covers one. */
export function scratch(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(path.join(os.tmpdir(), 'once test '));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** A junction is the one kind of link that every user of Windows may make. */
export const linkFolder = (target: string, link: string) => symlinkSync(target, link, 'junction');

export function removeScratchFolders() {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}
