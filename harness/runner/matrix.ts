import os from 'node:os';
import type { Cell, Test } from '../results/schema.js';
import { cellLabel, scoreOf, whyEmpty } from '../results/totals.js';
import type { Scope } from '../sessions/job.js';
import type { Runner } from '../sessions/runner.js';
import { Unavailable } from '../support/errors.js';
import { oneLine, progress } from '../support/terminal.js';
import { emptyCell, runCell } from './cell.js';
import type { Subject } from './subjects.js';

export interface Target {
  id: string;
  /** Throws Unavailable. */
  createRunner(): Promise<Runner>;
}

export interface Matrix {
  targets: Target[];
  subjects: Subject[];
  scopes: Scope[];
  tests: Test[];
}

const MOST_AT_ONCE = 4;

async function runTarget(
  target: Target,
  matrix: Matrix,
  onCell: (cell: Cell) => void,
): Promise<Cell[]> {
  const columns = matrix.subjects.flatMap((subject) =>
    matrix.scopes.map((scope) => ({ subject, scope })),
  );
  const runner = await target.createRunner().catch((error: unknown) => {
    if (error instanceof Unavailable) return error;
    throw error;
  });

  const cells: Cell[] = [];
  for (const { subject, scope } of columns) {
    const cell =
      runner instanceof Unavailable
        ? {
            ...emptyCell({ id: target.id, version: 'none' }, subject, scope),
            skipped: runner.message,
          }
        : await runCell(runner, subject, scope, matrix.tests);
    cells.push(cell);
    onCell(cell);
  }
  if (!(runner instanceof Unavailable)) await runner.close();
  return cells;
}

/** Runs a few engines at a time. The cells come back in the matrix's order, not as they finish. */
export async function runMatrix(matrix: Matrix): Promise<Cell[]> {
  const { targets, subjects, scopes, tests } = matrix;
  const total = targets.length * subjects.length * scopes.length;
  let done = 0;
  const showProgress = (cell: Cell): void =>
    progress(
      oneLine(`[${++done}/${total}] ${cellLabel(cell)}: ${whyEmpty(cell) ?? scoreOf(cell, tests)}`),
    );

  const cells: Cell[][] = [];
  const queue = targets.entries();
  const work = async (): Promise<void> => {
    for (const [index, target] of queue)
      cells[index] = await runTarget(target, matrix, showProgress);
  };
  await Promise.all(
    Array.from({ length: Math.min(MOST_AT_ONCE, os.availableParallelism()) }, work),
  );
  return cells.flat();
}
