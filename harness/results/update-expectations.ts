import { existsSync } from 'node:fs';
import { toJson, writeText } from '../support/files.js';
import { appliesTo, namesSubject, readExpectations } from './expectations.js';
import type { Cell, Expectation, ExpectationsFile } from './schema.js';
import { fallsShort } from './totals.js';

/** Starts the reason of an expectation that nobody has explained yet. */
export const UNEXPLAINED = 'Observed: ';

/** Takes tests out of an expectation for one cell, and keeps them for its other cells. */
function without(expectation: Expectation, cell: Cell, stale: string[]): Expectation[] {
  if (stale.length === 0) return [expectation];
  const subjects = expectation.subjects.filter((name) => !namesSubject(cell, name));
  const own = expectation.subjects.filter((name) => namesSubject(cell, name));
  const scopes = expectation.scopes.filter((scope) => scope !== cell.scope);
  return [
    { ...expectation, tests: expectation.tests.filter((id) => !stale.includes(id)) },
    { ...expectation, subjects, tests: stale },
    { ...expectation, subjects: own, scopes, tests: stale },
  ].filter((each) => each.tests.length > 0 && each.subjects.length > 0 && each.scopes.length > 0);
}

function updateFor(expectations: Expectation[], cell: Cell): Expectation[] {
  const observed = new Map(cell.results.map(({ test, status }) => [test, status]));
  const updated = expectations.flatMap((each) => {
    const isStale = (id: string): boolean => observed.has(id) && observed.get(id) !== each.status;
    return without(each, cell, appliesTo(each, cell) ? each.tests.filter(isStale) : []);
  });

  const added = new Map<string, Expectation>();
  for (const { test, status, message = '' } of cell.results.filter(fallsShort)) {
    if (updated.some((each) => appliesTo(each, cell) && each.tests.includes(test))) continue;
    const key = `${status} ${message}`;
    const group = added.get(key) ?? {
      engine: cell.engine.id,
      subjects: [cell.subject.id],
      scopes: [cell.scope],
      status: status as Expectation['status'],
      reason: UNEXPLAINED + message,
      tests: [],
    };
    added.set(key, { ...group, tests: [...group.tests, test] });
  }
  return [...updated, ...added.values()];
}

/** Makes a file agree with these cells. Reasons, and whatever was not run, stay as they are. */
export function updateExpectations(file: string, cells: Cell[], versions?: string[]): void {
  const before: ExpectationsFile = existsSync(file)
    ? readExpectations(file)
    : { format: 1, expectations: [] };
  writeText(
    file,
    toJson({
      ...before,
      ...(versions && { versions }),
      expectations: cells.reduce(updateFor, before.expectations),
    }),
  );
}
