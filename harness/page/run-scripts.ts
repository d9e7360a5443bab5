// What every runtime's host does with a job.
import {
  OUTCOME_MARK,
  PROGRESS_MARK,
  type HarnessGlobal,
  type RuntimeJob,
} from '../support/protocol.js';

export interface Host {
  global: Pick<HarnessGlobal, 'deliverOutcome' | 'deliverProgress'> & { onerror?: unknown };
  evaluate(code: string): unknown;
}

/** Passes an exception to the job's `onerror`, as a browser would. */
export function reportTo({ global }: Pick<Host, 'global'>, error: unknown): void {
  if (typeof global.onerror === 'function') global.onerror(String(error));
}

export function prepareHost({ global }: Pick<Host, 'global'>, print: (line: string) => void): void {
  global.deliverOutcome = (outcome) => print(`\n${OUTCOME_MARK}${outcome}`);
  global.deliverProgress = (progress) => print(`\n${PROGRESS_MARK}${progress}`);
}

export function runScripts(
  host: Host,
  { scripts }: RuntimeJob,
  print: (line: string) => void,
): void {
  prepareHost(host, print);
  scripts.forEach((code) => {
    try {
      host.evaluate(code);
    } catch (error) {
      reportTo(host, error);
    }
  });
}
