import { groupBy } from '../support/group-by.js';
import type { Cell, Result, Status, Test } from './schema.js';

export type Totals = Record<Status, number>;

export const fallsShort = ({ status }: Result): boolean =>
  status === 'fail' || status === 'missing';

/** Starts the message of a test that crashes its engine. */
export const CRASHED = 'the engine crashed: ';

export const isCrash = ({ message }: Result): boolean => !!message?.startsWith(CRASHED);

const knownIds = new WeakMap<Test[], Set<string>>();

/** A report asks about the same few lists for every cell. */
function idsOf(tests: Test[]): Set<string> {
  if (!knownIds.has(tests)) knownIds.set(tests, new Set(tests.map(({ id }) => id)));
  return knownIds.get(tests)!;
}

export function totalsOf(cell: Cell, tests: Test[]): Totals {
  const ids = idsOf(tests);
  const totals: Totals = { pass: 0, fail: 0, missing: 0, 'not-applicable': 0 };
  for (const { test, status } of cell.results) if (ids.has(test)) totals[status]++;
  return totals;
}

/** The part that passes of the tests that apply, if any do. */
export function shareOf(cell: Cell, tests: Test[]): number | undefined {
  const { pass, fail, missing } = totalsOf(cell, tests);
  return pass + fail + missing === 0 ? undefined : pass / (pass + fail + missing);
}

/** Passes, out of the tests that apply. */
export function scoreOf(cell: Cell, tests: Test[]): string {
  const { pass, fail, missing } = totalsOf(cell, tests);
  return pass + fail + missing === 0 ? '-' : `${pass}/${pass + fail + missing}`;
}

export const standardTests = (tests: Test[]): Test[] => tests.filter(({ proposal }) => !proposal);

/** Tests by feature, in the suite's order. A proposal's name says that it is one. */
export const featuresOf = (tests: Test[]): Map<string, Test[]> =>
  groupBy(tests, ({ proposal, feature }) => (proposal ? `${feature} (proposal)` : feature));

export const unexpectedIn = (cell: Cell): Result[] =>
  cell.results.filter((each) => each.unexpected);

export const engineLabel = ({ engine }: Cell): string =>
  engine.name ? `${engine.name} (${engine.id})` : engine.id;

export function subjectLabel({ subject, scope, without, changedNothing }: Cell): string {
  const notes = [
    scope !== 'window' && scope,
    without && `without ${without.join(', ')}`,
    changedNothing && 'changed nothing',
  ].filter(Boolean);
  return notes.length > 0 ? `${subject.id} (${notes.join('; ')})` : subject.id;
}

export const cellLabel = (cell: Cell): string => `${engineLabel(cell)}, ${subjectLabel(cell)}`;

/** Why a cell has no results. */
export const whyEmpty = ({ error, skipped }: Cell): string | undefined =>
  error ? `error, ${error.name}: ${error.message}` : skipped && `skipped: ${skipped}`;

export const describeResult = ({ status, message, reason }: Result): string =>
  status === 'pass' ? `passed, but was expected not to: ${reason}` : `${status}: ${message}`;
