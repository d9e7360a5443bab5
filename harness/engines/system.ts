// Finds what is installed on this machine.
import path from 'node:path';
import which from 'which';
import { runToEnd } from '../support/child.js';
import { Unavailable } from '../support/errors.js';
import { thisMachine, type Machine } from './machine.js';

/** Takes names to look up on PATH, and paths. */
export function findExecutable(
  candidates: string[],
  { env }: Machine = thisMachine(),
): string | undefined {
  const found = candidates
    .map((name) => which.sync(name, { path: env['PATH'] ?? '', nothrow: true }))
    .find(Boolean);
  return found ? path.resolve(found) : undefined;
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
