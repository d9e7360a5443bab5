// What every runtime's host does with a job.

/** Begins the line of standard output that holds the outcome. A subject may print lines of its own. */
export const OUTCOME_MARK = 'once-conformance outcome: ';

export interface RuntimeJob {
  scripts: string[];
}

export interface Host {
  global: { deliverOutcome?: (outcome: string) => void; onerror?: unknown };
  evaluate(code: string): unknown;
}

/** Passes an exception to the job's `onerror`, as a browser would. */
export function reportTo({ global }: Host, error: unknown): void {
  if (typeof global.onerror === 'function') global.onerror(String(error));
}

export function runScripts(
  host: Host,
  { scripts }: RuntimeJob,
  print: (line: string) => void,
): void {
  host.global.deliverOutcome = (outcome) => print(`\n${OUTCOME_MARK}${outcome}`);
  for (const code of scripts) {
    try {
      host.evaluate(code);
    } catch (error) {
      reportTo(host, error);
    }
  }
}
