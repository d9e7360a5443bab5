// One cell of the matrix: the suite, for one subject, in one scope of one engine.
import { z } from 'zod';
import {
  statusSchema,
  type Cell,
  type EngineInfo,
  type Result,
  type Test,
} from '../results/schema.js';
import { builtScript, checked, type Job } from '../sessions/job.js';
import type { Scope } from '../support/protocol.js';
import type { Runner } from '../sessions/runner.js';
import { Fault } from '../support/errors.js';
import type { Subject } from './subjects.js';

const outcomesSchema = z.record(
  z.string(),
  z.object({ status: statusSchema, message: z.string().optional() }),
);

export const emptyCell = (engine: EngineInfo, { id, hash }: Subject, scope: Scope): Cell => ({
  engine,
  subject: { id, hash },
  scope,
  results: [],
});

/** The subject loads before Mocha and core-js, so that it cannot lean on them while it installs. */
const suiteJob = (subject: Subject, scope: Scope, tests: Test[]): Job => ({
  label: subject.id === 'native' ? 'unpatched' : subject.id,
  scope,
  input: { ids: tests.map(({ id }) => id) },
  scripts: [
    builtScript('harness/suite/prelude.js'),
    ...subject.files.flatMap(({ name, code }) => checked(name, { code }, 'subject-threw')),
    ...['page/mocha.js', 'page/mocha-setup.js', 'suite/suite.js', 'page/mocha-run.js'].flatMap(
      (file) => checked(file, builtScript(`harness/${file}`)),
    ),
  ],
});

function toResults(value: unknown, tests: Test[]): Result[] {
  const { data: outcomes } = outcomesSchema.safeParse(value);
  if (!outcomes) throw new Fault('page-error', 'the page sent something other than results');
  return tests.map(({ id }) => {
    const outcome = outcomes[id];
    if (!outcome) throw new Fault('page-error', `the suite stopped before ${id}`);
    return { test: id, ...outcome };
  });
}

export async function runCell(
  runner: Runner,
  subject: Subject,
  scope: Scope,
  tests: Test[],
): Promise<Cell> {
  const cell = emptyCell(runner.engine, subject, scope);
  if (scope === 'worker' && !runner.hasWorkers) {
    const message = 'the engine has no dedicated workers';
    return {
      ...cell,
      results: tests.map(({ id }) => ({ test: id, status: 'not-applicable', message })),
    };
  }
  try {
    return {
      ...cell,
      results: toResults(await runner.run(suiteJob(subject, scope, tests)), tests),
    };
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return { ...cell, error: { name: error.name, message: error.message } };
  }
}
