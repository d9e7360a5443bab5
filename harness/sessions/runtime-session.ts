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

const outcomeOf = ({ process }: Child, job: Job): Promise<unknown> =>
  new Promise((resolve, reject) =>
    createInterface({ input: process.stdout! }).on('line', (line) => {
      const [outcome, progress] = [OUTCOME_MARK, PROGRESS_MARK].map((mark) => after(mark, line));
      try {
        if (outcome) resolve(parseLine(outcome));
        else if (progress) job.onProgress?.(parseLine(progress));
      } catch (error) {
        reject(error);
      }
    }),
  );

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

/** A first, small job shows that the shell starts, and which syntax it parses. */
export async function openShellSession(
  { program, argsFor, setUpFile }: Command,
  seconds: number,
): Promise<Session> {
  const setUp = setUpFile ? `${readText(setUpFile)}\n;` : '';
  const session = await openProcessSession((job) => ({
    command: program,
    args: (folder) => argsFor(path.join(folder, 'job.js')),
    files: {
      'job.js': `${setUp}var runtimeJob = ${toLiteral(job)};\n${builtScript('harness/page/shell-host.js').code}`,
    },
  }));
  try {
    const probe = session.run({ scripts: [builtScript('harness/page/syntax-job.js')] });
    const syntax = await withinLimit(
      probe,
      seconds,
      'never-connected',
      `${program} printed no result`,
    );
    return { ...session, syntax: SYNTAXES.includes(syntax as Syntax) ? (syntax as Syntax) : 'es5' };
  } catch (error) {
    session.explain(error);
    await session.close();
    if (!(error instanceof Fault) || error.name !== 'crashed') throw error;
    throw new Fault(
      'would-not-start',
      `${error.message}\n${program} has to run the file, and offer print or console.log`,
    );
  }
}
