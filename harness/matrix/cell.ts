// One cell of the matrix: the suite, for one subject, in one scope of one engine.
import * as z from 'zod';
import { type Cell, type EngineInfo, type Test } from '../results/schema.js';
import { builtScript, checked, type Job, type Script } from '../sessions/job.js';
import type { Runner } from '../sessions/runner.js';
import { Fault } from '../support/errors.js';
import type { Scope, SuiteInput, Syntax } from '../support/protocol.js';
import { lowerTo } from './bundling.js';
import { runAroundCrashes } from './crashing-tests.js';
import { runAroundHangs, testOutcomesSchema } from './hanging-tests.js';
import { filesIn, hashOf, type Subject, type SubjectFile } from './subjects.js';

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
  subject: { id: subject.id, hash: hashOf(files), ...(subject.alias && { alias: subject.alias }) },
  scope,
  ...(without?.length && { without }),
  results: [],
});

/** Not every engine tells `onerror` of a script's exception, so each of ours reports its own. */
function ownScript(file: string): Script {
  const { code } = builtScript(`harness/${file}`);
  return {
    code: `try {\n${code}\n} catch (error) { jobHarness.fail('page-error', '${file}: ' + error); }`,
  };
}

const SUITE = ['page/language.js', 'suite/suite.js'];
const UNDER_MOCHA = ['page/mocha-needs.js', 'page/mocha.js', ...SUITE, 'page/mocha-run.js'];
const IN_A_SHELL = ['page/shell-needs.js', ...SUITE, 'page/shell-runner.js'];

/** The subject loads before Mocha and core-js, so that it cannot lean on them while it installs. */
async function suiteJob(
  isShell: boolean,
  column: Column,
  files: SubjectFile[],
  ids: string[],
  syntax: Syntax,
  onProgress?: Job['onProgress'],
): Promise<Job> {
  const { subject, scope, without = [], setUp = [] } = column;
  const scripts = [...setUp, ownScript('suite/prelude.js')];
  for (const { name, code, isBundle } of files)
    scripts.push(
      ...checked(
        name,
        { code: isBundle ? await lowerTo(syntax, code) : code },
        'subject-threw',
        true,
      ),
    );
  return {
    label: subject.id === 'native' ? 'unpatched' : subject.id,
    scope,
    input: { ids, without, isWatched: !!onProgress } satisfies SuiteInput,
    onProgress,
    scripts: [
      ...scripts,
      { code: 'conformancePrelude.subjectHasLoaded();' },
      ...(isShell ? IN_A_SHELL : UNDER_MOCHA).map(ownScript),
    ],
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
    runner.run(
      (syntax) => suiteJob(runner.kind === 'shell', column, files, some, syntax, onProgress),
      seconds,
    );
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

  // A line can stall without being cut. So a test that needs our server has to fail twice.
  const outcome = await outcomeOf(ids);
  const doubtful = ids.filter(
    (id) => id.startsWith('fetch/') && outcome.tests[id]?.status === 'fail',
  );
  if (doubtful.length > 0) Object.assign(outcome.tests, (await outcomeOf(doubtful)).tests);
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
    const {
      tests: outcomes,
      exceptions,
      replaced,
      hasChanged,
      isBare,
    } = await runSuite(runner, column, files, ids);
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
