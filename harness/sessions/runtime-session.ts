import path from 'node:path';
import { createInterface } from 'node:readline';
import type { Command, Runtime } from '../engines/engine.js';
import { Fault } from '../support/errors.js';
import { readText } from '../support/files.js';
import {
  OUTCOME_MARK,
  PROGRESS_MARK,
  SYNTAXES,
  type RuntimeJob,
  type ShellJob,
  type Syntax,
} from '../support/protocol.js';
import { withinLimit } from '../support/time-limit.js';
import { startChild, type Child } from '../support/child.js';
import { builtScript, scriptsOf, toLiteral, unwrap, type Job, type Session } from './job.js';
import { addressOf, openSite } from './site.js';

/** A shell may put words of its own before what a script prints. */
function after(mark: string, line: string): string | undefined {
  const index = line.indexOf(mark);
  return index < 0 ? undefined : line.slice(index + mark.length);
}

function parseLine(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw new Fault(
      'page-error',
      `the engine printed only part of a line of ours: ${json.slice(0, 80)}`,
    );
  }
}

/** Far longer than any line of ours. */
const LONGEST_LINE_MEGABYTES = 16;

const outcomeOf = ({ process: { stdout } }: Child, job: Job): Promise<unknown> =>
  new Promise((resolve, reject) => {
    let lineBytes = 0;
    stdout!.on('data', (chunk: Buffer) => {
      lineBytes = chunk.includes('\n') ? 0 : lineBytes + chunk.length;
      if (lineBytes <= LONGEST_LINE_MEGABYTES * 1e6) return;
      stdout!.destroy();
      reject(
        new Fault('page-error', `it printed over ${LONGEST_LINE_MEGABYTES} MB without a line end`),
      );
    });
    createInterface({ input: stdout! }).on('line', (line) => {
      const [outcome, progress] = [OUTCOME_MARK, PROGRESS_MARK].map((mark) => after(mark, line));
      try {
        if (outcome) resolve(parseLine(outcome));
        else if (progress) job.onProgress?.(parseLine(progress));
      } catch (error) {
        reject(error);
      }
    });
  });

interface ProcessSession extends Session {
  explain: Child['explain'];
}

/** Each job gets a new process: a subject may change the runtime's own globals, or never return. */
async function openProcessSession(
  runtimeFor: (job: RuntimeJob) => Runtime,
): Promise<ProcessSession> {
  // Only for its slow responses.
  const site = await openSite(() => {});
  let child: Child | undefined;
  return {
    syntax: 'esnext',
    async run(job) {
      const scripts = scriptsOf(job, addressOf(site)).map(({ code }) => code);
      const { ended, stop } = (child = startChild(runtimeFor({ scripts })));
      try {
        const crash = ended.then((output) => Promise.reject(new Fault('crashed', output)));
        return unwrap(await Promise.race([outcomeOf(child, job), crash]));
      } finally {
        await stop();
      }
    },
    explain: (error) => child?.explain(error),
    async close() {
      await child?.stop();
      await site.close();
    },
  };
}

export const openRuntimeSession = (runtime: Runtime): Promise<Session> =>
  openProcessSession((job) => ({
    ...runtime,
    files: { ...runtime.files, 'job.json': JSON.stringify(job) },
  }));

/** It stands at the top of the file, where even a direct `eval` runs in the global scope. */
const SHELL_LOOP = `while (shellJob.scripts.length) {
  try {
    if (shellJob.evaluate) shellJob.evaluate.call(undefined, shellJob.scripts.shift());
    else eval(shellJob.scripts.shift());
  } catch (error) { shellJob.report(error); }
}
shellJob.end();`;

const isCrash = (error: unknown): error is Fault =>
  error instanceof Fault && error.name === 'crashed';

/** A first, small job shows that the shell starts, which syntax it parses, and whether its timers run. */
export async function openShellSession(
  { program, argsFor, setUpFile }: Command,
  seconds: number,
): Promise<Session> {
  const setUp = setUpFile ? `${readText(setUpFile)}\n;` : '';
  const host = builtScript('harness/page/shell-host.js').code;
  let pretendsTimers = false;
  const session = await openProcessSession((job) => ({
    command: program,
    args: (folder) => argsFor(path.join(folder, 'job.js')),
    files: {
      'job.js': `${setUp}var shellJob = ${toLiteral({ ...job, pretendsTimers } satisfies ShellJob)};\n${host}\n${SHELL_LOOP}`,
    },
  }));
  const probe = (): Promise<unknown> =>
    withinLimit(
      session.run({ scripts: [builtScript('harness/page/syntax-job.js')] }),
      seconds,
      'never-connected',
      `${program} printed no result`,
    );
  try {
    const syntax = await probe().catch((error: unknown) => {
      if (!isCrash(error)) throw error;
      // gjs ends while timers are pending.
      pretendsTimers = true;
      return probe();
    });
    return { ...session, syntax: SYNTAXES.includes(syntax as Syntax) ? (syntax as Syntax) : 'es5' };
  } catch (error) {
    session.explain(error);
    await session.close();
    if (!isCrash(error)) throw error;
    throw new Fault(
      'would-not-start',
      `${error.message}\n${program} has to run the file, and offer eval, and print or console.log`,
    );
  }
}
