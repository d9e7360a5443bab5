// Finds what is installed on this machine.
import fs from 'node:fs';
import path from 'node:path';
import { runToEnd } from '../support/child.js';
import { Unavailable } from '../support/errors.js';
import { thisMachine, type Machine } from './machine.js';

function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Takes names to look up on PATH, and paths. */
export function findExecutable(
  candidates: string[],
  { env, platform }: Machine = thisMachine(),
): string | undefined {
  const folders = (env['PATH'] ?? '').split(path.delimiter).filter(Boolean);
  const endings = platform === 'win32' ? ['.exe', ''] : [''];
  return candidates
    .flatMap((name) =>
      path.basename(name) === name ? folders.map((folder) => path.join(folder, name)) : [name],
    )
    .flatMap((file) => endings.map((ending) => path.resolve(file + ending)))
    .find(isExecutable);
}

/** A variable that is set decides: we never run another browser than the one asked for. */
export function findBrowser(
  variable: string,
  candidates: string[],
  machine: Machine = thisMachine(),
): string | undefined {
  const chosen = machine.env[variable];
  const found = findExecutable(chosen ? [chosen] : candidates, machine);
  if (chosen && !found) {
    throw new Unavailable(`${variable} is ${chosen}, which is no executable`, `unset ${variable}`);
  }
  return found;
}

export const PROBE_SECONDS = 15;

/** What a program prints, if it succeeds. */
export async function outputOf(
  command: string,
  args: string[],
  env: Record<string, string> = {},
): Promise<string | undefined> {
  const { code, stdout } = await runToEnd({ command, args: () => args, env }, PROBE_SECONDS);
  return code === 0 ? stdout : undefined;
}

export const versionIn = (text: string | undefined): string =>
  /\d+(\.\d+)+/.exec(text ?? '')?.[0] ?? 'unknown';
