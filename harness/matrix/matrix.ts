// The one loop over cells, for every way in.
import os from 'node:os';
import type { Cell, EngineInfo, Test } from '../results/schema.js';
import { cellLabel, scoreOf, standardTests } from '../results/totals.js';
import type { Scope } from '../support/protocol.js';
import type { Channel } from '../sessions/channel.js';
import { runnerOnChannel, type Runner } from '../sessions/runner.js';
import { Unavailable } from '../support/errors.js';
import { oneLine, progress } from '../support/terminal.js';
import { confirmBrokenTests } from './broken-tests.js';
import { emptyCell, runCell, whyBare } from './cell.js';
import { failEmptyCells } from './empty-cells.js';
import type { Subject } from './subjects.js';

export interface Target {
  id: string;
  /** The arguments that run this engine again, for the reports. */
  command?: string[];
  /** Targets that name the same lane run one after another. */
  lane?: string;
  /** Throws Unavailable. */
  createRunner(): Promise<Runner>;
}

export interface Matrix {
  targets: Target[];
  subjects: Subject[];
  scopes: Scope[];
  /** Globals to remove before each subject loads. */
  without?: string[];
  tests: Test[];
  /** Hears of each cell as it ends. Without it, progress goes to the terminal. */
  onCell?: (cell: Cell, done: number, total: number) => unknown;
  /** Hears why an engine is skipped. */
  onSkip?: (why: Unavailable) => void;
}

/** A page that has connected by itself. */
export const targetOnChannel = (engine: EngineInfo, channel: Channel, seconds: number): Target => ({
  id: engine.id,
  createRunner: async () => runnerOnChannel(engine, channel, seconds),
});

const MOST_AT_ONCE = 4;

async function runTarget(
  target: Target,
  matrix: Matrix,
  onCell: (cell: Cell) => unknown,
): Promise<Cell[]> {
  const columns = matrix.subjects.flatMap((subject) =>
    matrix.scopes.map((scope) => ({ subject, scope, without: matrix.without })),
  );
  const runner = await target.createRunner().catch((error: unknown) => {
    if (!(error instanceof Unavailable)) throw error;
    matrix.onSkip?.(error);
    return error;
  });

  const cells: Cell[] = [];
  for (const column of columns) {
    const cell =
      runner instanceof Unavailable
        ? {
            ...emptyCell({ id: target.id, version: 'none' }, column),
            skipped: runner.message,
          }
        : await runCell(runner, column, matrix.tests);
    if (target.command)
      cell.command = [...target.command, '--subject', column.subject.argument ?? column.subject.id];
    cells.push(cell);
    onCell(cell);
  }
  if (!(runner instanceof Unavailable)) {
    await confirmBrokenTests(cells, matrix.tests, (cell, tests) =>
      runCell(runner, columns[cells.indexOf(cell)]!, tests),
    );
    await runner.close();
  }
  return failEmptyCells(cells, matrix.tests, whyBare);
}

export function showProgress(cell: Cell, tests: Test[], done: number, total: number): void {
  // The report lists each skipped engine, once.
  if (cell.skipped) return;
  const outcome = cell.error?.name ?? scoreOf(cell, standardTests(tests));
  progress(oneLine(`[${done}/${total}] ${cellLabel(cell)}: ${outcome}`));
}

/** Runs a few engines at a time. The cells come back in the matrix's order, not as they finish. */
export async function runMatrix(matrix: Matrix): Promise<Cell[]> {
  const { targets, subjects, scopes, tests, onCell } = matrix;
  const total = targets.length * subjects.length * scopes.length;
  let done = 0;
  const tell = (cell: Cell): unknown =>
    onCell ? onCell(cell, ++done, total) : showProgress(cell, tests, ++done, total);

  const cells: Cell[][] = [];
  const laneOf = (target: Target): unknown => target.lane ?? target;
  const lanes = new Set(targets.map(laneOf)).values();
  const work = async (): Promise<void> => {
    for (const lane of lanes)
      for (const [index, target] of targets.entries())
        if (laneOf(target) === lane) cells[index] = await runTarget(target, matrix, tell);
  };
  await Promise.all(
    Array.from({ length: Math.min(MOST_AT_ONCE, os.availableParallelism()) }, work),
  );
  return cells.flat();
}
