// Decides which results are unexpected.
import { existsSync } from 'node:fs';
import { markBroken } from '../results/changes.js';
import {
  builtInExpectationsFile,
  judge,
  readExpectations,
  withKnownExceptions,
  type Known,
} from '../results/expectations.js';
import type { Cell, Result, Test } from '../results/schema.js';
import { isBuiltInSubject } from './subjects.js';

const withResults = (cell: Cell, change: (result: Result) => Result): Cell => ({
  ...cell,
  results: cell.results.map(change),
});

/** What an unpatched engine lacks is its score, and our polyfill answers only for what it broke. */
function judgeWithoutExpectations(cell: Cell, tests: Test[]): Cell {
  if (isBuiltInSubject(cell.subject.id))
    return withKnownExceptions(cell, () => cell.subject.id === 'native');
  const proposals = new Set(tests.filter(({ proposal }) => proposal).map(({ id }) => id));
  return withResults(cell, (result) =>
    result.status === 'fail' && !proposals.has(result.test)
      ? { ...result, unexpected: true }
      : result,
  );
}

/** We keep expectations for our own engines, unpatched and with the polyfill. */
function judgeByBuiltIn(cell: Cell, tests: Test[]): Cell {
  const file = builtInExpectationsFile(cell.engine.id);
  if (!isBuiltInSubject(cell.subject.id) || cell.without || !existsSync(file))
    return judgeWithoutExpectations(cell, tests);

  const { versions = [], ...known } = readExpectations(file);
  const judged = judge(cell, known);
  if (cell.results.length === 0 || versions.includes(cell.engine.version)) return judged;
  // A browser's update is not a failure of ours, so on another version a difference is only shown.
  return withResults({ ...judged, expectedOf: versions }, ({ unexpected, ...result }) =>
    unexpected ? { ...result, differs: true } : result,
  );
}

/** Keeps only those exceptions of a subject's that its unpatched engine does not have too. */
function excuseEnginesExceptions(cell: Cell, cells: Cell[]): Cell {
  const own = cells
    .filter(
      ({ subject, engine, scope }) =>
        subject.id === 'native' && engine.id === cell.engine.id && scope === cell.scope,
    )
    .flatMap(({ exceptions = [] }) => exceptions);
  return cell.knownExceptions
    ? cell
    : withKnownExceptions(cell, (message) => own.includes(message));
}

/**
 * A user's expectations take the place of ours, and hold on every version. With `onlyBroken`, they
 * can only excuse what a subject broke, and an exception outside any test is only shown.
 */
export function judgeCells(
  cells: Cell[],
  tests: Test[],
  known?: Known,
  onlyBroken = false,
): Cell[] {
  const judged = cells.map((cell) => (known ? judge(cell, known) : judgeByBuiltIn(cell, tests)));
  if (!onlyBroken)
    return markBroken(known ? judged : judged.map((cell) => excuseEnginesExceptions(cell, cells)));
  const excused = judged.map((cell) =>
    // A result that differs from its expectation is not covered by it.
    withResults(
      withKnownExceptions(
        { ...cell, exceptions: [...(cell.knownExceptions ?? []), ...(cell.exceptions ?? [])] },
        () => true,
      ),
      ({ unexpected, reason, ...result }) =>
        unexpected || !reason ? result : { ...result, reason },
    ),
  );
  return markBroken(excused);
}
