// The page of a job that runs in a dedicated worker.
import type { HarnessGlobal, Outcome } from '../support/protocol.js';

const driver = parent as unknown as HarnessGlobal;
const deliver = driver.deliverOutcome!;
const worker = new Worker('worker.js');
// Keeps it from being collected.
(window as { worker?: Worker }).worker = worker;
worker.onmessage = ({ data }: MessageEvent<unknown>) => {
  if (data === 'begun') driver.noteBeginning?.();
  // The subject may post messages of its own.
  if (typeof data !== 'string' || !/^\{("value"|"fault"|"wasCut"|\})/.test(data)) return;
  worker.terminate();
  deliver(data);
};
worker.onerror = (event) => {
  // Old WebKit passes on even the errors that the worker has handled, so only a failed load counts.
  if (event.message === undefined) deliver(JSON.stringify({ wasCut: true } satisfies Outcome));
};
