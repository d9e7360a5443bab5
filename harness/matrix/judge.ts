// Decides which results are unexpected.
import { existsSync } from 'node:fs';
import { markBroken } from '../results/changes.js';
import { builtInExpectationsFile, judge, readExpectations } from '../results/expectations.js';
import type { Cell, Expectation, Test } from '../results/schema.js';
import { isBuiltInSubject } from './subjects.js';

/** We keep expectations for our own engines, unpatched and with the polyfill. */
function judgeByBuiltIn(cell: Cell, tests: Test[]): Cell {
  const file = builtInExpectationsFile(cell.engine.id);
  if (!isBuiltInSubject(cell.subject.id) || cell.without || !existsSync(file))
    return judge(cell, tests, undefined);

  const { expectations, versions = [] } = readExpectations(file);
  const judged = judge(cell, tests, expectations);
  if (cell.results.length === 0 || versions.includes(cell.engine.version)) return judged;
  // A browser's update is not a failure of ours, so on another version a difference is only shown.
  return {
    ...judged,
    expectedOf: versions,
    results: judged.results.map(({ unexpected, ...result }) =>
      unexpected ? { ...result, differs: true } : result,
    ),
  };
}

/** A user's expectations take the place of ours, and hold on every version. */
export const judgeCells = (cells: Cell[], tests: Test[], expectations?: Expectation[]): Cell[] =>
  markBroken(
    cells.map((cell) =>
      expectations ? judge(cell, tests, expectations) : judgeByBuiltIn(cell, tests),
    ),
  );
