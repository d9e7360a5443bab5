import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';

const GRACE_MS = 5000;
const cleanups = new Map<() => Promise<void>, (() => void) | undefined>();
let listening = false;
let interrupted = false;

/** After Ctrl-C nothing new may start, and no half-finished run may be reported. */
export const haltIfInterrupted = (): Promise<void> =>
  interrupted ? new Promise(() => {}) : Promise.resolve();

async function shutDown(signal: NodeJS.Signals): Promise<void> {
  interrupted = true;
  await Promise.race([
    Promise.allSettled([...cleanups.keys()].map((run) => run())),
    sleep(GRACE_MS),
  ]);
  process.exit(128 + constants.signals[signal]);
}

/**
 * Returns `cleanup` as a function that runs once: when called, or when we are told to stop.
 * `atExit` stands in for it if the process ends first, when nothing can be awaited.
 */
export function onShutdown(cleanup: () => Promise<void>, atExit?: () => void): () => Promise<void> {
  if (!listening) {
    listening = true;
    process.on('exit', () => cleanups.forEach((lastResort) => lastResort?.()));
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.on(signal, () => void shutDown(signal));
    }
  }
  let done: Promise<void> | undefined;
  const run = (): Promise<void> => (done ??= cleanup().finally(() => cleanups.delete(run)));
  cleanups.set(run, atExit);
  return run;
}
