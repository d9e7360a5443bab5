import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Runtime } from '../engines/engine.js';
import { Fault } from '../support/errors.js';
import { PROGRESS_MARK } from '../support/protocol.js';
import { withoutProxy } from '../support/proxy.js';
import { onShutdown } from '../support/shutdown.js';

const KEPT_OUTPUT = 200_000;
const SHOWN_OUTPUT = 600;
const GRACE_MS = 1000;
const DRAIN_MS = 200;
const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

export interface Child {
  process: ChildProcess;
  /** Resolves, with the gist of what it printed, when it ends. */
  ended: Promise<string>;
  /** Adds the end of its output to the message of a `never-connected` fault. */
  explain(this: void, error: unknown): void;
  /** Ends it and everything that it started, and removes their files. */
  stop(this: void): Promise<void>;
}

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

/** Starts a program in a process group and a temporary folder of its own. */
export function startChild(program: Runtime, channel?: 'ipc'): Child {
  const temp = mkdtempSync(path.join(os.tmpdir(), 'once-'));
  for (const [name, text] of Object.entries(program.files ?? {}))
    writeFileSync(path.join(temp, name), text);
  const child = spawn(program.command, program.args(temp), {
    detached: true,
    windowsHide: true,
    ...(program.startsInOwnFolder && { cwd: temp }),
    stdio: ['pipe', 'pipe', 'pipe', ...(channel ? [channel] : [])],
    env: { ...withoutProxy(process.env), ...program.env, TMPDIR: temp },
  });

  let output = '';
  const keep = (chunk: unknown): void =>
    void (output = (output + String(chunk)).slice(-KEPT_OUTPUT));
  child.stdout!.on('data', keep);
  child.stderr!.on('data', keep);
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error: NodeJS.ErrnoException) =>
      resolve(error.code === 'ENOENT' ? `there is no command ${program.command}` : error.message),
    );
    child.on('exit', (code, signal) => {
      const settle = (): void =>
        resolve(gistOf(output) || `it ended with ${signal ?? `code ${code}`}`);
      // Its last output may still be on the way, or its children may keep the pipes open.
      child.on('close', settle);
      setTimeout(settle, DRAIN_MS);
    });
  });

  const kill = (): void => {
    signalGroup(child, 'SIGKILL');
    rmSync(temp, REMOVAL);
  };
  const stop = onShutdown(async () => {
    signalGroup(child, 'SIGTERM');
    await Promise.race([ended, sleep(GRACE_MS, undefined, { ref: false })]);
    signalGroup(child, 'SIGKILL');
    await ended;
    await rm(temp, REMOVAL);
  }, kill);
  function explain(error: unknown): void {
    if (error instanceof Fault && error.name === 'never-connected' && output.trim())
      error.message += `. Its output ends: ${gistOf(output)}`;
  }
  return { process: child, ended, explain, stop };
}
