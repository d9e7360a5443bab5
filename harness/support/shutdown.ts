import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { onExit } from 'signal-exit';

const GRACE_MS = 5000;
const cleanups = new Map<() => Promise<void>, (() => void) | undefined>();
let interrupted = false;

/** After Ctrl-C nothing new may start, and no half-finished run may be reported. */
export const haltIfInterrupted = (): Promise<void> =>
  interrupted ? new Promise(() => {}) : Promise.resolve();

const useLastResorts = (): void => cleanups.forEach((lastResort) => lastResort?.());

async function shutDown(signal: NodeJS.Signals): Promise<void> {
  interrupted = true;
  await Promise.race([
    Promise.allSettled([...cleanups.keys()].map((run) => run())),
    sleep(GRACE_MS),
  ]);
  useLastResorts();
  process.exit(128 + constants.signals[signal]);
}

// To return true puts off the end.
onExit((_code, signal) => (signal ? (void shutDown(signal), true) : useLastResorts()));

/**
 * Returns `cleanup` as a function that runs once: when called, or when we are told to stop.
 * `atExit` stands in for it if the process ends first, when nothing can be awaited.
 */
export function onShutdown(cleanup: () => Promise<void>, atExit?: () => void): () => Promise<void> {
  let done: Promise<void> | undefined;
  const run = (): Promise<void> => (done ??= cleanup().finally(() => cleanups.delete(run)));
  cleanups.set(run, atExit);
  return run;
}
