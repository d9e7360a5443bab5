import { appliesTo, recordOf } from './expectations.js';
import type { Cell, CellRecord, Expectation, ExpectationsFile } from './schema.js';
import { fallsShort } from './totals.js';

/** Starts the reason of an expectation that nobody has explained yet. */
export const UNEXPLAINED = 'Observed: ';

/** Takes tests out of an expectation for one cell, and keeps them for its other cells. */
function without(expectation: Expectation, cell: Cell, stale: string[]): Expectation[] {
  if (stale.length === 0) return [expectation];
  const subjects = expectation.subjects.filter((name) => name !== cell.subject.id);
  const scopes = expectation.scopes.filter((scope) => scope !== cell.scope);
  return [
    { ...expectation, tests: expectation.tests.filter((id) => !stale.includes(id)) },
    { ...expectation, subjects, tests: stale },
    { ...expectation, subjects: [cell.subject.id], scopes, tests: stale },
  ].filter((each) => each.tests.length > 0 && each.subjects.length > 0 && each.scopes.length > 0);
}

function updateFor(expectations: Expectation[], cell: Cell): Expectation[] {
  const steady = cell.results.filter(({ unsteady }) => !unsteady);
  const observed = new Map(steady.map(({ test, status }) => [test, status]));
  const kept = expectations.flatMap((each) => {
    const isStale = (id: string): boolean => observed.has(id) && observed.get(id) !== each.status;
    return without(each, cell, appliesTo(each, cell, true) ? each.tests.filter(isStale) : []);
  });

  const added = new Map<string, Expectation>();
  for (const { test, status, message = '' } of steady.filter(fallsShort)) {
    if (kept.some((each) => appliesTo(each, cell, true) && each.tests.includes(test))) continue;
    // A run that removes globals starts from the reasons of the run that removes none.
    const { reason = UNEXPLAINED + message } =
      kept.find(
        (each) => appliesTo(each, cell) && each.status === status && each.tests.includes(test),
      ) ?? {};
    const key = `${status} ${reason}`;
    const group = added.get(key) ?? {
      engine: cell.engine.id,
      subjects: [cell.subject.id],
      scopes: [cell.scope],
      ...(cell.without && { without: cell.without }),
      status: status as Expectation['status'],
      reason,
      tests: [],
    };
    added.set(key, { ...group, tests: [...group.tests, test] });
  }
  return [...kept, ...added.values()];
}

function updateRecords(records: CellRecord[], cell: Cell): CellRecord[] {
  const { engine, subject, scope, without, results, exceptions } = cell;
  if (results.length === 0) return records;
  const before = recordOf({ expectations: [], cells: records }, cell);
  const wasRun = new Set(results.map(({ test }) => test));
  const notApplicable = [
    ...(before?.notApplicable.filter((id) => !wasRun.has(id)) ?? []),
    ...results.filter(({ status }) => status === 'not-applicable').map(({ test }) => test),
  ].toSorted();
  // Which test an exception follows from is unknown, so one that was not seen may still come.
  const allExceptions = [...new Set([...(before?.exceptions ?? []), ...(exceptions ?? [])])];
  const record: CellRecord = {
    ...(before ?? { engine: engine.id, subject: subject.id, scope, ...(without && { without }) }),
    notApplicable,
    ...(allExceptions.length > 0 && { exceptions: allExceptions }),
  };
  return before ? records.map((each) => (each === before ? record : each)) : [...records, record];
}

/** The file, made to agree with these cells. Reasons, and whatever was not run, stay as they are. */
export const updated = (file: ExpectationsFile, cells: Cell[]): ExpectationsFile => ({
  ...file,
  expectations: cells.reduce(updateFor, file.expectations),
  cells: cells.reduce(updateRecords, file.cells ?? []),
});
