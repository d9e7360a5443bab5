// One cell of the matrix: the suite, for one subject, in one scope of one engine.
import * as z from 'zod';
import { type Cell, type EngineInfo, type Test } from '../results/schema.js';
import type { Job, Script } from '../sessions/job.js';
import type { Runner } from '../sessions/runner.js';
import { Fault } from '../support/errors.js';
import type { Scope, SuiteInput, Syntax } from '../support/protocol.js';
import { runAroundCrashes } from './crashing-tests.js';
import { runAroundHangs, testOutcomesSchema } from './hanging-tests.js';
import { filesIn, hashOf, type Subject, type SubjectFile } from './subjects.js';
import { suiteScripts } from './suite-job.js';

const outcomeSchema = z.object({
  tests: testOutcomesSchema,
  exceptions: z.array(z.string()),
  replaced: z.array(z.string()),
  hasChanged: z.boolean(),
  isBare: z.boolean().optional(),
});

export interface Column {
  subject: Subject;
  scope: Scope;
  /** Globals to remove before the subject loads. */
  without?: string[];
  /** Scripts that change the engine before the suite looks at it. */
  setUp?: Script[];
}

export const emptyCell = (
  engine: EngineInfo,
  { subject, scope, without }: Column,
  files = subject.files,
): Cell => ({
  engine,
  subject: { id: subject.id, hash: hashOf(files) },
  scope,
  ...(without?.length && { without }),
  results: [],
});

async function suiteJob(
  kind: Runner['kind'],
  column: Column,
  files: SubjectFile[],
  ids: string[],
  syntax: Syntax,
  onProgress?: Job['onProgress'],
): Promise<Job> {
  const { subject, scope, without = [], setUp = [] } = column;
  return {
    label: subject.id === 'native' ? 'unpatched' : subject.id,
    scope,
    input: { ids, without, isWatched: !!onProgress } satisfies SuiteInput,
    onProgress,
    countsScripts: true,
    scripts: [...setUp, ...(await suiteScripts(kind, files, syntax))],
  };
}

const NO_WORKERS = 'the suite runs in workers only in browsers';
const NO_PLATFORM =
  'there is no document, EventTarget, Event or AbortController to try; the engine or a subject has to supply one';

const bareCells = new WeakMap<Cell, string>();

/** Why nothing could be tried in a cell that `runCell` gave, if that is so. */
export const whyBare = (cell: Cell): string | undefined => bareCells.get(cell);

async function runSuite(
  runner: Runner,
  column: Column,
  files: SubjectFile[],
  ids: string[],
): Promise<z.infer<typeof outcomeSchema>> {
  const run = (
    some: string[],
    seconds?: number,
    onProgress?: Job['onProgress'],
  ): Promise<unknown> =>
    runner.run((syntax) => suiteJob(runner.kind, column, files, some, syntax, onProgress), seconds);
  async function outcomeOf(some: string[]): Promise<z.infer<typeof outcomeSchema>> {
    const [value, earlier] = await run(some).then(
      (outcome) => [outcome, {}] as const,
      (error: unknown) => {
        if (!(error instanceof Fault) || error.name !== 'timeout') throw error;
        return runAroundHangs(run, some, runner.seconds, error);
      },
    );
    const { data } = outcomeSchema.safeParse(value);
    if (!data) throw new Fault('page-error', 'the page sent something other than results');
    return { ...data, tests: { ...earlier, ...data.tests } };
  }
  if (runner.isLocal) return runAroundCrashes(outcomeOf, ids);

  // A script that is cut short looks like one that does not parse, so that has to happen twice.
  const outcome = await outcomeOf(ids).catch((error: unknown) =>
    error instanceof Fault && error.name === 'subject-threw'
      ? outcomeOf(ids)
      : Promise.reject(error),
  );
  // A spoilt response can fail a test that needs our server, or pass it. So two of three runs decide.
  let doubtful = ids.filter(
    (id) => id.startsWith('fetch/') && /pass|fail/.test(outcome.tests[id]?.status ?? ''),
  );
  for (let run = 2; run <= 3 && doubtful.length > 0; run++) {
    const { tests } = await outcomeOf(doubtful);
    doubtful = doubtful.filter((id) => tests[id]?.status !== outcome.tests[id]?.status);
    Object.assign(outcome.tests, tests);
  }
  return outcome;
}

export async function runCell(runner: Runner, column: Column, tests: Test[]): Promise<Cell> {
  const { subject, scope } = column;
  const files = filesIn(runner.kind, subject);
  const cell = emptyCell(runner.engine, column, files);
  const ids = tests.map(({ id }) => id);
  if (scope === 'worker' && runner.kind !== 'browser') {
    cell.results = ids.map((test) => ({ test, status: 'not-applicable', message: NO_WORKERS }));
    bareCells.set(cell, NO_WORKERS);
    return cell;
  }
  try {
    const outcome = await runSuite(runner, column, files, ids);
    const { tests: outcomes, exceptions, replaced, hasChanged, isBare } = outcome;
    cell.results = ids.map((test) => {
      if (!outcomes[test]) throw new Fault('page-error', `the suite stopped before ${test}`);
      return { test, ...outcomes[test] };
    });
    if (files.length > 0 && !hasChanged) cell.changedNothing = true;
    if (replaced.length > 0) cell.replaced = replaced;
    if (exceptions.length > 0) cell.exceptions = exceptions;
    if (isBare) bareCells.set(cell, NO_PLATFORM);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    cell.error = { name: error.name, message: error.message };
  }
  return cell;
}
