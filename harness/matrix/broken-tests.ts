// Chance must never be called "broke". So such a test is run again, with the subject and without.
import { changesIn } from '../results/changes.js';
import type { Cell, Result, Test } from '../results/schema.js';
import { isCrash } from '../results/totals.js';
import { HUNG } from './hanging-tests.js';

/** To find these took several runs already. */
const isProven = (result: Result): boolean => isCrash(result) || !!result.message?.startsWith(HUNG);

const resultOf = ({ results }: Cell, id: string): Result | undefined =>
  results.find(({ test }) => test === id);

/** Of two results that differ, the one that is no pass stands. */
function markUnsteady(first: Result, second: Result | undefined): void {
  if (!second || (first.status === 'pass') === (second.status === 'pass')) return;
  Object.assign(first, first.status === 'pass' && second, { unsteady: true });
}

/** Changes the cells in place. All the tests run again, since a fault may show only after an earlier test. */
export async function confirmBrokenTests(
  cells: Cell[],
  tests: Test[],
  runAgain: (cell: Cell, tests: Test[]) => Promise<Cell>,
): Promise<void> {
  const secondRuns = new Map<Cell, Cell>();
  async function secondRunOf(cell: Cell): Promise<Cell> {
    if (!secondRuns.has(cell)) {
      const proven = new Set(cell.results.filter(isProven).map(({ test }) => test));
      const others = tests.filter(({ id }) => !proven.has(id));
      secondRuns.set(cell, await runAgain(cell, others));
    }
    return secondRuns.get(cell)!;
  }

  for (const [cell, { baseline, broke }] of changesIn({ cells, tests })) {
    const doubtful = broke.filter((result) => !isProven(result));
    if (doubtful.length === 0) continue;
    const [patched, unpatched] = [await secondRunOf(cell), await secondRunOf(baseline)];
    const error = patched.error ?? unpatched.error;
    if (error) Object.assign(cell, { results: [], error });
    else
      for (const result of doubtful) {
        markUnsteady(result, resultOf(patched, result.test));
        markUnsteady(resultOf(baseline, result.test)!, resultOf(unpatched, result.test));
      }
  }
}
