// Makes the causes agree with a cell, by adding and removing single ids. Patterns are for people to write.
import type { Cell } from '../../harness/results/schema.js';
import { fallsShort } from '../../harness/results/totals.js';
import { UNEXPLAINED } from '../../harness/results/update-expectations.js';
import { groupBy } from '../../harness/support/group-by.js';
import {
  cellsIn,
  failuresOf,
  joinedBy,
  keyOf,
  matching,
  scopesOf,
  wordsOf,
  type Cause,
  type Causes,
  type Place,
} from './causes.js';

/** The opposite of `cellsIn`. */
function joined(cells: Place[]): Place[] {
  const places = joinedBy('scopes', cells).map((place) =>
    wordsOf(place.scopes).length < scopesOf(place.engines).length
      ? place
      : { ...place, scopes: undefined },
  );
  return joinedBy('engines', joinedBy('subjects', places)).map((place) =>
    wordsOf(place.subjects).length < 2 ? place : { ...place, subjects: undefined },
  );
}

/** Excepts these tests in one cell, and drops each place and each word that then covers nothing. */
function spare(cause: Cause, key: string, stale: string[], ids: string[]): void {
  const all = matching(wordsOf(cause.tests), ids);
  const covered = new Set<string>();
  const cells = cellsIn(cause.where).flatMap((place) => {
    const except = [...wordsOf(place.except), ...(keyOf(place) === key ? stale : [])];
    const left = all.filter((id) => matching(except, [id]).length === 0);
    left.forEach((id) => covered.add(id));
    return left.length > 0 ? { place, except } : [];
  });
  const tests = wordsOf(cause.tests).filter((word) => matching([word], [...covered]).length > 0);
  const isNeeded = (word: string): boolean => matching([word], matching(tests, ids)).length > 0;
  cause.tests = tests.join(' ');
  cause.where = joined(
    cells.map(({ place, except }) => ({
      ...place,
      except: except.filter(isNeeded).join(' ') || undefined,
    })),
  );
}

export function updateCauses(file: Causes, cell: Cell, ids: string[]): void {
  const steady = cell.results.filter(({ unsteady }) => !unsteady);
  if (steady.length === 0) return;
  const place = { engines: cell.engine.id, subjects: cell.subject.id, scopes: cell.scope };
  const observed = new Map(steady.map(({ test, status }) => [test, status]));

  const explained: string[] = [];
  for (const cause of file.causes) {
    const own =
      failuresOf(cause, ids, new Map([[keyOf(place), explained]])).get(keyOf(place)) ?? [];
    const { status = 'fail' } = cause;
    const stale = own.filter((id) => (observed.get(id) ?? status) !== status);
    explained.push(...own.filter((id) => !stale.includes(id)));
    if (stale.length > 0) spare(cause, keyOf(place), stale, ids);
  }

  const unexplained = steady.filter((each) => fallsShort(each) && !explained.includes(each.test));
  for (const alike of groupBy(unexplained, (each) => `${each.status} ${each.message}`).values()) {
    const reason = UNEXPLAINED + (alike[0]!.message ?? '');
    const tests = alike.map(({ test }) => test).join(' ');
    const known = file.causes.find((each) => each.reason === reason && each.tests === tests);
    if (known) known.where = joined([...cellsIn(known.where), place]);
    else {
      const status = alike[0]!.status === 'missing' ? 'missing' : undefined;
      file.causes.unshift({ reason, status, tests, where: joined([place]) });
    }
  }
  file.causes = file.causes.filter(({ where }) => where.length > 0);
  file.versions[cell.engine.id] = cell.engine.version;
}
