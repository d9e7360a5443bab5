// One cell of the matrix: the suite, for one subject, in one scope of one engine.
import { z } from 'zod';
import { statusSchema, type Cell, type EngineInfo, type Test } from '../results/schema.js';
import { builtScript, checked, type Job } from '../sessions/job.js';
import type { Runner } from '../sessions/runner.js';
import { Fault } from '../support/errors.js';
import type { Scope, SuiteInput, Syntax } from '../support/protocol.js';
import { lowerTo } from './bundling.js';
import { hashOf, type Subject, type SubjectFile } from './subjects.js';

const outcomeSchema = z.object({
  tests: z.record(z.string(), z.object({ status: statusSchema, message: z.string().optional() })),
  exceptions: z.array(z.string()),
  replaced: z.array(z.string()),
  hasChanged: z.boolean(),
});

export interface Column {
  subject: Subject;
  scope: Scope;
  /** Globals to remove before the subject loads. */
  without?: string[];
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

const ownScript = (file: string) =>
  checked(file, builtScript(`harness/${file}`), 'page-error', true);

/** The subject loads before Mocha and core-js, so that it cannot lean on them while it installs. */
async function suiteJob(
  column: Column,
  files: SubjectFile[],
  tests: Test[],
  syntax: Syntax,
): Promise<Job> {
  const { subject, scope, without = [] } = column;
  const scripts = ownScript('suite/prelude.js');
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
    input: { ids: tests.map(({ id }) => id), without } satisfies SuiteInput,
    scripts: [
      ...scripts,
      { code: 'conformancePrelude.subjectHasLoaded();' },
      ...['page/mocha.js', 'page/mocha-setup.js', 'suite/suite.js', 'page/mocha-run.js'].flatMap(
        ownScript,
      ),
    ],
  };
}

function findingsIn(value: unknown, tests: Test[], hasFiles: boolean): Partial<Cell> {
  const { data } = outcomeSchema.safeParse(value);
  if (!data) throw new Fault('page-error', 'the page sent something other than results');
  const { exceptions, replaced, hasChanged } = data;
  return {
    ...(hasFiles && !hasChanged && { changedNothing: true }),
    ...(replaced.length > 0 && { replaced }),
    ...(exceptions.length > 0 && { exceptions }),
    results: tests.map(({ id }) => {
      const outcome = data.tests[id];
      if (!outcome) throw new Fault('page-error', `the suite stopped before ${id}`);
      return { test: id, ...outcome };
    }),
  };
}

export async function runCell(runner: Runner, column: Column, tests: Test[]): Promise<Cell> {
  const { subject, scope } = column;
  const files = (!runner.isBrowser && subject.filesForRuntimes) || subject.files;
  const cell = emptyCell(runner.engine, column, files);
  if (scope === 'worker' && !runner.isBrowser) {
    const message = 'the suite runs in workers only in browsers';
    return {
      ...cell,
      results: tests.map(({ id }) => ({ test: id, status: 'not-applicable', message })),
    };
  }
  try {
    const value = await runner.run((syntax) => suiteJob(column, files, tests, syntax));
    return { ...cell, ...findingsIn(value, tests, files.length > 0) };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { ...cell, error: { name: error.name, message: error.message } };
  }
}
