import { isDeepStrictEqual } from 'node:util';
import type { Cell, Results } from './schema.js';

/** Whether two cells can be one: the same set-up, and no test on which they disagree. */
function canJoin(
  { results: ours, ...ourSetUp }: Cell,
  { results: theirs, ...theirSetUp }: Cell,
): boolean {
  const byTest = new Map(ours.map((result) => [result.test, result]));
  return (
    isDeepStrictEqual(ourSetUp, theirSetUp) &&
    theirs.every((result) => isDeepStrictEqual(byTest.get(result.test) ?? result, result))
  );
}

/** Loses nothing: cells that disagree stay side by side. */
export function mergeResults(runs: [Results, ...Results[]]): Results {
  const [{ format, suite }] = runs;
  const tests = new Map<string, Results['tests'][number]>();
  const cells: Cell[] = [];

  for (const run of runs) {
    for (const test of run.tests) if (!tests.has(test.id)) tests.set(test.id, test);
    for (const { suite: cellSuite = run.suite, ...rest } of run.cells) {
      const cell: Cell = isDeepStrictEqual(cellSuite, suite) ? rest : { ...rest, suite: cellSuite };
      const twin = cells.find((each) => canJoin(each, cell));
      if (twin) {
        const known = new Set(twin.results.map(({ test }) => test));
        twin.results = [...twin.results, ...cell.results.filter(({ test }) => !known.has(test))];
      } else {
        cells.push(cell);
      }
    }
  }
  return { format, suite, tests: [...tests.values()], cells };
}
