import { cpSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { succeed } from '../support/command.js';
import { scratch } from '../support/scratch.js';

/** The working tree, with its uncommitted changes and without anything built. */
export async function copyOfRepository() {
  const folder = scratch();
  const files = await succeed(
    'git',
    ['ls-files', '-z', '--cached', '--others', '--exclude-standard'],
    '.',
  );
  for (const file of files.split('\0').filter(existsSync)) cpSync(file, path.join(folder, file));
  await succeed('git', ['init', '--quiet'], folder);
  await succeed('git', ['add', '.'], folder);
  await succeed(
    'git',
    ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Copy'],
    folder,
  );
  return folder;
}

/** The first worker that asks packs it, and the others wait for that. */
export async function packTarball() {
  const [packing, packed] = ['packing', 'packed'].map((name) =>
    path.join(process.env.MOCHA_SHARED_FOLDER!, name),
  );
  if (mkdirSync(packing, { recursive: true })) {
    try {
      await succeed('npm', ['pack', '--pack-destination', packing], '.');
    } finally {
      mkdirSync(packed);
    }
  }
  while (!existsSync(packed)) await sleep(100);
  return path.join(packing, readdirSync(packing)[0]);
}

export async function installInNewProject(
  spec: string,
  files: Record<string, string | Buffer> = {},
) {
  const cwd = scratch({ 'package.json': '{}', ...files });
  await succeed('npm', ['install', '--prefer-offline', spec], cwd);
  return cwd;
}
