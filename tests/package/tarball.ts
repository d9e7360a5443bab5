import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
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
  for (const file of files.split('\0').filter(Boolean)) cpSync(file, path.join(folder, file));
  await succeed('git', ['init', '--quiet'], folder);
  await succeed('git', ['add', '.'], folder);
  await succeed(
    'git',
    ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Copy'],
    folder,
  );
  return folder;
}

export async function packTarball() {
  // Packing builds, which must not pull dist/ from under the other tests.
  const folder = await copyOfRepository();
  symlinkSync(path.resolve('node_modules'), path.join(folder, 'node_modules'));
  await succeed('npm', ['pack'], folder);
  return path.join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz'))!,
  );
}

export async function installInNewProject(
  spec: string,
  files: Record<string, string | Buffer> = {},
) {
  const cwd = scratch({ 'package.json': '{}', ...files });
  await succeed('npm', ['install', '--prefer-offline', spec], cwd);
  return cwd;
}
