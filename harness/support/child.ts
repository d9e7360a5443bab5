// The one way to start a program, so that none can leave a process or a file behind.
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { mkdtempSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Fault, UsageError } from './errors.js';
import { causeOf } from './files.js';
import { PROGRESS_MARK } from './protocol.js';
import { withoutProxy } from './proxy.js';
import { haltIfInterrupted, onShutdown } from './shutdown.js';

const KEPT_OUTPUT = 200_000;
const SHOWN_OUTPUT = 600;
const GRACE_MS = 1000;
const DRAIN_MS = 200;
const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

export interface Program {
  command: string;
  /** `folder` is its own temporary one. */
  args(folder: string): string[];
  env?: Record<string, string>;
  /** To put in that folder, by name. */
  files?: Record<string, string>;
  /** Keeps it from the configuration files in the user's. */
  startsInOwnFolder?: boolean;
  /** Where it starts otherwise, if not in the user's folder. */
  cwd?: string;
  /** That folder is its HOME too. */
  hasOwnHome?: boolean;
  /** It keeps the user's proxy, since it talks to more than loopback. */
  usesNetwork?: boolean;
}

export interface Child {
  process: ChildProcess;
  /** Resolves, with the gist of what it printed, when it ends. */
  ended: Promise<string>;
  /** Adds the end of its output to the message of a `never-connected` fault. */
  explain(this: void, error: unknown): void;
  /** Ends it and everything that it started, and removes their files. */
  stop(this: void): Promise<void>;
}

/** Windows goes by the last two. */
export const temporaryIn = (folder: string): Record<string, string> => ({
  TMPDIR: folder,
  TEMP: folder,
  TMP: folder,
});

function signalGroup({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  // A program that could not be started has no id.
  if (pid === undefined) return;
  try {
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, signal);
  } catch {
    // The group has already gone.
  }
}

/** A program prints its fatal error first, and a long stack after it. The lines for us are no part of that. */
function gistOf(output: string): string {
  const lines = output.split('\n').filter((line) => !line.includes(PROGRESS_MARK));
  const cause = [/\bFATAL\b/, /^\s*(?:Uncaught\b|Exception:|[\w.]*(?:Error|Exception)\b(?::|$))/]
    .map((pattern) => lines.find((line) => pattern.test(line)))
    .find(Boolean);
  return cause?.trim().slice(0, SHOWN_OUTPUT) ?? lines.join('\n').trim().slice(-SHOWN_OUTPUT);
}

/** A program that runs out of room seldom says so. */
const LEAST_FREE_BYTES = 2 ** 20;

function isTempFull(): boolean {
  const { bavail, blocks, bsize } = statfsSync(os.tmpdir());
  return blocks > 0 && bavail * bsize < LEAST_FREE_BYTES;
}

function makeFolder(files: Record<string, string> = {}): string {
  let folder: string | undefined;
  try {
    folder = mkdtempSync(path.join(os.tmpdir(), 'once-'));
    for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
    if (isTempFull()) throw new Error('the disk is full');
    return folder;
  } catch (error) {
    if (folder) rmSync(folder, REMOVAL);
    const variable = process.platform === 'win32' ? 'TEMP' : 'TMPDIR';
    throw new UsageError(
      `the temporary folder ${os.tmpdir()} cannot be used: ${causeOf(error)}; make room there, or set ${variable} to another`,
    );
  }
}

/**
 * If we are killed outright, nothing of ours can run. So a shell waits for the end of a pipe that only
 * we hold, and then ends the program. Returns the way to dismiss it.
 */
function startWatchdog({ pid }: ChildProcess, folder: string): () => void {
  if (pid === undefined || process.platform === 'win32') return () => {};
  const script = 'read -r _; kill -s KILL -- "-$0"; rm -rf -- "$1"';
  const watchdog = spawn('/bin/sh', ['-c', script, String(pid), folder], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  watchdog.on('error', () => {}).unref();
  return () => void watchdog.kill('SIGKILL');
}

/** Starts a program in a process group and a temporary folder of its own. */
export function startChild(program: Program, channel?: 'ipc'): Child {
  const temp = makeFolder(program.files);
  const child = spawn(program.command, program.args(temp), {
    detached: true,
    windowsHide: true,
    cwd: program.startsInOwnFolder ? temp : program.cwd,
    stdio: ['pipe', 'pipe', 'pipe', ...(channel ? [channel] : [])],
    env: {
      ...(program.usesNetwork ? process.env : withoutProxy(process.env)),
      ...temporaryIn(temp),
      ...(program.hasOwnHome && { HOME: temp }),
      ...program.env,
    },
  });

  const dismissWatchdog = startWatchdog(child, temp);

  let output = '';
  const keep = (chunk: unknown): void =>
    void (output = (output + String(chunk)).slice(-KEPT_OUTPUT));
  child.stdout!.on('data', keep);
  child.stderr!.on('data', keep);
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error: NodeJS.ErrnoException) =>
      // A folder on PATH that the user may not read turns the first of these into the second.
      resolve(
        /^(ENOENT|EACCES)$/.test(error.code ?? '')
          ? `there is no command ${program.command} that this user can run`
          : error.message,
      ),
    );
    child.on('exit', (code, signal) => {
      const ending = `it ended with ${signal ?? `code ${code}`}`;
      const room =
        code !== 0 && isTempFull() ? `. The temporary folder ${os.tmpdir()} is full` : '';
      const gist = (): string =>
        signal ? [ending, gistOf(output)].filter(Boolean).join(': ') : gistOf(output) || ending;
      const settle = (): void => resolve(gist() + room);
      // Its last output may still be on the way, or its children may keep the pipes open.
      child.on('close', settle);
      setTimeout(settle, DRAIN_MS);
    });
  });

  const kill = (): void => {
    signalGroup(child, 'SIGKILL');
    dismissWatchdog();
    rmSync(temp, REMOVAL);
  };
  const stop = onShutdown(async () => {
    signalGroup(child, 'SIGTERM');
    await Promise.race([ended, sleep(GRACE_MS, undefined, { ref: false })]);
    signalGroup(child, 'SIGKILL');
    dismissWatchdog();
    await ended;
    await rm(temp, REMOVAL);
  }, kill);
  function explain(error: unknown): void {
    if (error instanceof Fault && error.name === 'never-connected' && output.trim())
      error.message += `. Its output ends: ${gistOf(output)}`;
  }
  return { process: child, ended, explain, stop };
}

export interface Output {
  /** Null if it did not start, was killed, or ran out of time. */
  code: number | null;
  stdout: string;
  stderr: string;
}

/** Runs a program until it exits or its time is up, and then ends whatever it has left running. */
export async function runToEnd(program: Program, seconds?: number): Promise<Output> {
  const { process: child, ended, stop } = startChild(program);
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name]!.setEncoding('utf8').on('data', (text: string) => (printed[name] += text));
  child.stdin!.end();
  const timer = seconds && setTimeout(() => signalGroup(child, 'SIGKILL'), seconds * 1000);
  const gist = await ended;
  clearTimeout(timer);
  await stop();
  await haltIfInterrupted();
  return child.pid
    ? { code: child.exitCode, ...printed }
    : { code: null, stdout: '', stderr: gist };
}
