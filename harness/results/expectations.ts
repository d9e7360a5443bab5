import { readFormat } from '../support/files.js';
import { inPackage } from '../support/paths.js';
import {
  expectationsSchema,
  type Cell,
  type Expectation,
  type ExpectationsFile,
  type Result,
  type Test,
} from './schema.js';
import { fallsShort } from './totals.js';

export const builtInExpectationsFile = (engine: string): string =>
  inPackage('tests/conformance/expectations', `${engine}.json`);

export const readExpectations = (file: string): ExpectationsFile =>
  readFormat(file, 'an expectations file', expectationsSchema);

export const namesSubject = ({ subject }: Cell, name: string): boolean =>
  name === subject.id || name === subject.alias;

export const appliesTo = (expectation: Expectation, cell: Cell): boolean =>
  expectation.engine === cell.engine.id &&
  expectation.subjects.some((name) => namesSubject(cell, name)) &&
  expectation.scopes.includes(cell.scope);

/**
 * Marks the unexpected results. With expectations, those are all that differ from them, passes
 * included. Without, they are the failures of a standard's tests.
 */
export function judge(cell: Cell, tests: Test[], expectations: Expectation[] | undefined): Cell {
  const proposals = new Set(tests.filter(({ proposal }) => proposal).map(({ id }) => id));
  const relevant = expectations?.filter((each) => appliesTo(each, cell));

  const results = cell.results.map((result): Result => {
    const expected = relevant?.find((each) => each.tests.includes(result.test));
    let unexpected: boolean;
    if (expected) unexpected = result.status !== expected.status;
    else if (relevant) unexpected = fallsShort(result);
    else unexpected = result.status === 'fail' && !proposals.has(result.test);
    return {
      ...result,
      ...(expected && { reason: expected.reason }),
      ...(unexpected && { unexpected }),
    };
  });
  return { ...cell, results };
}
