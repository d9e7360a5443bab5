import { readFormat } from '../support/files.js';
import { inPackage } from '../support/paths.js';
import {
  expectationsSchema,
  type Cell,
  type CellRecord,
  type Expectation,
  type ExpectationsFile,
  type Result,
} from './schema.js';
import { fallsShort } from './totals.js';

export const builtInExpectationsFile = (engine: string): string =>
  inPackage('tests/conformance/expectations', `${engine}.json`);

export const readExpectations = (file: string): ExpectationsFile =>
  readFormat(file, 'an expectations file', expectationsSchema);

export type Known = Pick<ExpectationsFile, 'expectations' | 'cells'>;

const namesEngine = ({ engine }: Cell, id: string): boolean =>
  id.toLowerCase() === engine.id.toLowerCase();

const areSameGlobals = (one: string[] = [], other: string[] = []): boolean =>
  one.toSorted().join() === other.toSorted().join();

export const recordOf = ({ cells }: Known, cell: Cell): CellRecord | undefined =>
  cells?.find(
    ({ engine, subject, scope, without }) =>
      namesEngine(cell, engine) &&
      subject === cell.subject.id &&
      scope === cell.scope &&
      areSameGlobals(without, cell.without),
  );

/** An entry that names no globals holds for a run that removes some too, until that run has entries of its own. */
export const appliesTo = (expectation: Expectation, cell: Cell, hasRecord = false): boolean =>
  namesEngine(cell, expectation.engine) &&
  expectation.subjects.includes(cell.subject.id) &&
  expectation.scopes.includes(cell.scope) &&
  (areSameGlobals(expectation.without, cell.without) || (!expectation.without && !hasRecord));

/** Moves the exceptions that are no cause for alarm to `knownExceptions`. */
export function withKnownExceptions(cell: Cell, isKnown: (message: string) => boolean): Cell {
  const { exceptions = [], ...rest } = cell;
  const [knownExceptions, others] = [true, false].map((kind) =>
    exceptions.filter((each) => isKnown(each) === kind),
  );
  return {
    ...rest,
    ...(others!.length > 0 && { exceptions: others }),
    ...(knownExceptions!.length > 0 && { knownExceptions }),
  };
}

/** Marks as unexpected all that differs from the expectations, passes included. */
export function judge(cell: Cell, known: Known): Cell {
  const record = recordOf(known, cell);
  const relevant = known.expectations.filter((each) => appliesTo(each, cell, !!record));
  // Where two cover a test, the earlier one counts.
  const byTest = new Map(
    relevant.toReversed().flatMap((each) => each.tests.map((id) => [id, each])),
  );
  const results = cell.results.map((result): Result => {
    const expected = byTest.get(result.test);
    if (expected)
      return {
        ...result,
        reason: expected.reason,
        ...(result.status !== expected.status && { unexpected: true }),
      };
    if (record && result.status === 'not-applicable') {
      const isListed = record.notApplicable.includes(result.test);
      return {
        ...result,
        ...(isListed ? { reason: 'It is known not to apply.' } : { unexpected: true }),
      };
    }
    return fallsShort(result) ? { ...result, unexpected: true } : result;
  });
  return withKnownExceptions(
    { ...cell, results },
    (message) => !!record?.exceptions?.includes(message),
  );
}
