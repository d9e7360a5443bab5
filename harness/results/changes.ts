// What a subject changed, against the unpatched engine of the same run.
import { fallsShort, isCrash, standardTests } from './totals.js';
import type { Cell, Result, Results } from './schema.js';

export interface Changes {
  /** The unpatched twin. */
  baseline: Cell;
  /** Tests of the standard that pass only with the subject. */
  fixed: Result[];
  /** Tests that pass only without it. */
  broke: Result[];
  /** Tests that fail either way, and are unexpected only because the subject has no expectations. */
  notFixed: Result[];
}

const placeOf = ({ engine, scope, suite, without }: Cell): string =>
  JSON.stringify([engine.id, engine.version, engine.userAgent, scope, suite, without]);

/** Pairs each cell of a subject with its unpatched twin. After a merge that is the nearest before it. */
function baselinesOf(cells: Cell[]): Map<Cell, Cell> {
  const ran = cells.filter(({ results }) => results.length > 0);
  const isNative = ({ subject }: Cell): boolean => subject.id === 'native';
  const natives = new Map(
    ran
      .filter(isNative)
      .toReversed()
      .map((cell) => [placeOf(cell), cell]),
  );
  const baselines = new Map<Cell, Cell>();
  for (const cell of ran) {
    const baseline = natives.get(placeOf(cell));
    if (isNative(cell)) natives.set(placeOf(cell), cell);
    else if (baseline) baselines.set(cell, baseline);
  }
  return baselines;
}

const isFixed = (was: Result, is: Result): boolean =>
  fallsShort(was) && !was.unsteady && is.status === 'pass';

const isBroken = (was: Result, is: Result): boolean =>
  was.status === 'pass' && is.status !== 'pass' && !is.unsteady;

/** Ours have the built-in ones, and a user's show in the command or as reasons. */
const hasExpectations = ({ subject, command, results }: Cell): boolean =>
  subject.id === 'polyfill' ||
  !!command?.includes('--expect') ||
  results.some(({ reason }) => reason);

const failsEitherWay = (was: Result, is: Result): boolean =>
  fallsShort(was) && fallsShort(is) && !!is.unexpected && !isCrash(is) && !is.unsteady;

function compare(cell: Cell, baseline: Cell): Changes {
  const { results } = cell;
  const before = new Map(baseline.results.map((result) => [result.test, result]));
  const changed = (isChange: (was: Result, is: Result) => boolean): Result[] =>
    results.filter((is) => before.has(is.test) && isChange(before.get(is.test)!, is));
  return {
    baseline,
    fixed: changed(isFixed),
    broke: changed(isBroken),
    notFixed: hasExpectations(cell) ? [] : changed(failsEitherWay),
  };
}

/** The one place where "fixed" and "broke" are counted. It has no entry for a cell without an unpatched twin. */
export function changesIn({ cells, tests }: Pick<Results, 'cells' | 'tests'>): Map<Cell, Changes> {
  const standard = new Set(standardTests(tests).map(({ id }) => id));
  return new Map(
    [...baselinesOf(cells)].map(([cell, baseline]) => {
      const changes = compare(cell, baseline);
      return [cell, { ...changes, fixed: changes.fixed.filter(({ test }) => standard.has(test)) }];
    }),
  );
}

export interface Comparison extends Partial<Changes> {
  cell: Cell;
}

/** Each cell with its changes. An unpatched cell that serves as a baseline has no entry of its own. */
export function comparisonsIn(results: Pick<Results, 'cells' | 'tests'>): Comparison[] {
  const changes = changesIn(results);
  const baselines = new Set([...changes.values()].map(({ baseline }) => baseline));
  return results.cells
    .filter((cell) => !baselines.has(cell))
    .map((cell) => ({ cell, ...changes.get(cell) }));
}

/** What a subject broke is unexpected, unless an expectation covers it. None excuses our own polyfill. */
export function markBroken(cells: Cell[]): Cell[] {
  const baselines = baselinesOf(cells);
  return cells.map((cell) => {
    const baseline = baselines.get(cell);
    if (!baseline) return cell;
    const broke = new Set(
      compare(cell, baseline).broke.filter(
        ({ reason }) => !reason || cell.subject.id === 'polyfill',
      ),
    );
    const results = cell.results.map((result): Result => {
      const { differs: _, ...rest } = result;
      return broke.has(result) ? { ...rest, unexpected: true } : result;
    });
    return { ...cell, results };
  });
}
