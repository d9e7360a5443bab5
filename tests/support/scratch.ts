import { chmodSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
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

/** The same, with files that can be run. */
export function programs(files: Record<string, string>) {
  const folder = scratch(files);
  for (const name of Object.keys(files)) chmodSync(path.join(folder, name), 0o755);
  return folder;
}

/** Gives each test an empty cache of engines, and an environment without the variables that match. */
export function useOwnCache(unset = /^$/) {
  const environment = { ...process.env };
  beforeEach(() => {
    for (const name of Object.keys(process.env)) if (unset.test(name)) delete process.env[name];
    process.env.ONCE_CACHE_DIR = scratch();
  });
  afterEach(() => {
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, environment);
  });
}

/** A junction is the one kind of link that every user of Windows may make. */
export const linkFolder = (target: string, link: string) => symlinkSync(target, link, 'junction');

export function removeScratchFolders() {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}
