// Lets npm, pip or conda fetch a file, so that the user's registries, tokens, proxy and CA file all apply.
import fs from 'node:fs';
import path from 'node:path';
import { runToEnd } from '../support/child.js';
import { progress } from '../support/terminal.js';

const PROGRESS_MS = 1000;

export interface ClientRun {
  client: string;
  command: string[];
  env?: Record<string, string>;
  /** What is fetched, its size, and the folder in which it grows. No client shows that by itself. */
  progress?: { label: string; megabytes: number; watched: string };
  /** Picks the lines that explain a failure from what the client printed. */
  causeIn(lines: string[]): string[];
}

function largestFileUnder(folder: string): number {
  try {
    const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return Math.max(0, ...names.map((name) => fs.statSync(path.join(folder, name)).size));
  } catch {
    return 0;
  }
}

export async function runRegistryClient(run: ClientRun): Promise<void> {
  const { label, megabytes = 0, watched = '' } = run.progress ?? {};
  let shown = -1;
  const show = (received: number): void => {
    if (label && received > shown)
      progress(`fetching ${label}: ${(shown = received)} of ${megabytes} MB`);
  };
  show(0);
  const timer = setInterval(
    () => show(Math.min(megabytes, Math.floor(largestFileUnder(watched) / 1e7) * 10)),
    PROGRESS_MS,
  );
  // It starts in the user's folder, where their project's settings are.
  const [command = '', ...args] = run.command;
  const { code, stderr } = await runToEnd({
    command,
    args: () => args,
    env: run.env,
    usesNetwork: true,
  }).finally(() => clearInterval(timer));
  if (code !== 0) {
    const cause = run.causeIn(stderr.split('\n').map((line) => line.trim())).join('; ');
    throw new Error(`${run.client}: ${cause || `it ended with ${code}`}`);
  }
  show(megabytes);
}
