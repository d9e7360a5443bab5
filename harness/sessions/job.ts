import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { PAGE_FAULTS, type PageFault, type Scope, type Syntax } from '../support/protocol.js';
import { Fault } from '../support/errors.js';
import { inPackage } from '../support/paths.js';

export interface Script {
  code: string;
  /** Attributes of its script tag. */
  attributes?: Record<string, string>;
  /** What a page runs in its place, the moment that the script before it ends. */
  asLoadHandler?: string;
}

/** Scripts to run in a fresh realm. One of them ends the job with `jobHarness.finish`. */
export interface Job {
  label?: string;
  scripts: Script[];
  scope?: Scope;
  input?: unknown;
  contentSecurityPolicy?: string;
  /** Its scripts call `jobHarness.receive`. */
  countsScripts?: boolean;
  /** Hears each `jobHarness.report`. The job's time limit begins anew with each. */
  onProgress?: (value: unknown) => void;
  /** Hears that the job begins again, because its line was cut. */
  onRestart?: () => void;
}

/** Something that runs jobs, one at a time: a browser, a device or a runtime. */
export interface Session {
  userAgent?: string;
  syntax: Syntax;
  run(job: Job): Promise<unknown>;
  /** What may have kept a job from finishing. */
  whyStuck?(): string | undefined;
  close(): Promise<void>;
}

export const builtScript = (file: string): Script => ({
  code: readFileSync(inPackage('dist', file), 'utf8'),
});

/** JSON may hold two characters that end a line in ES5. */
export const toLiteral = (value: unknown): string =>
  JSON.stringify(value ?? null).replace(
    /[\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16)}`,
  );

/**
 * Follows a script with a check that it loaded without an exception. In a page, timers run between
 * scripts; `sparesTimers` keeps what they throw from counting.
 */
export function checked(
  name: string,
  script: Script,
  fault: PageFault = 'page-error',
  sparesTimers = false,
): Script[] {
  const call = `jobHarness.checkpoint(${toLiteral(name)}, '${fault}'`;
  return [
    script,
    { code: `${call});`, ...(sparesTimers && { asLoadHandler: `${call}, this.src)` }) },
  ];
}

export const scriptsOf = (job: Job, server: string): Script[] => [
  {
    code: `var jobInput = JSON.parse(${toLiteral(JSON.stringify(job.input ?? null))}), jobCountsScripts = ${!!job.countsScripts}, jobServer = ${toLiteral(server)};`,
  },
  builtScript('harness/page/bootstrap.js'),
  ...job.scripts,
];

const faultSchema = z.object({
  fault: z.enum(PAGE_FAULTS),
  message: z.string(),
});

/** Returns the value of a page's outcome, or throws its fault. */
export function unwrap(outcome: unknown): unknown {
  const { data } = faultSchema.safeParse(outcome);
  if (data) throw new Fault(data.fault, data.message);
  return (outcome as { value?: unknown }).value;
}
