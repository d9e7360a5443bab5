import { createHash } from 'node:crypto';
import type { Cell, Result, Results } from './schema.js';

/** Whatever the order of the keys, or of a cell's results. */
function digestOf(value: unknown): string {
  const sortKeys = (_: string, each: unknown): unknown =>
    each && typeof each === 'object' && !Array.isArray(each)
      ? Object.fromEntries(Object.entries(each).toSorted(([a], [b]) => (a < b ? -1 : 1)))
      : each;
  return createHash('sha256').update(JSON.stringify(value, sortKeys)).digest('base64');
}

const textOf = ({ status, message, reason, unexpected, unsteady, differs }: Result): string =>
  JSON.stringify([status, message, reason, unexpected, unsteady, differs]);

/** A cell, indexed so that it need be compared with few others. */
interface Entry {
  cell: Cell;
  outcomes: Map<string, string>;
  /** Which tests it has, and how they went. */
  coverage: string;
  content: string;
}

function entryOf(cell: Cell): Entry {
  const outcomes = new Map(cell.results.map((result) => [result.test, textOf(result)]));
  const ids = [...outcomes.keys()].toSorted();
  return {
    cell,
    outcomes,
    coverage: digestOf(ids),
    content: digestOf(ids.map((id) => outcomes.get(id))),
  };
}

/** The cells of one set-up, by coverage and then by content. */
class Twins {
  private readonly entries = new Map<string, Map<string, Entry>>();

  /** Returns false if no cell agrees with it, in which case it now stands by itself. */
  join(newcomer: Entry): boolean {
    // Two cells with the same tests agree only if they are equal.
    if (this.entries.get(newcomer.coverage)?.has(newcomer.content)) return true;
    const agrees = ({ outcomes }: Entry): boolean =>
      [...newcomer.outcomes].every(([id, text]) => (outcomes.get(id) ?? text) === text);
    const twin = [...this.entries]
      .flatMap(([coverage, group]) => (coverage === newcomer.coverage ? [] : [...group.values()]))
      .find(agrees);
    if (twin) {
      this.entries.get(twin.coverage)!.delete(twin.content);
      const added = newcomer.cell.results.filter(({ test }) => !twin.outcomes.has(test));
      twin.cell.results = [...twin.cell.results, ...added];
    }
    this.add(twin ? entryOf(twin.cell) : newcomer);
    return !!twin;
  }

  private add(entry: Entry): void {
    if (!this.entries.has(entry.coverage)) this.entries.set(entry.coverage, new Map());
    this.entries.get(entry.coverage)!.set(entry.content, entry);
  }
}

/** Joins cells that have the same set-up and agree. Loses nothing: the others stay side by side. */
export function mergeResults(runs: [Results, ...Results[]]): Results {
  const [{ format, suite }] = runs;
  const tests = new Map<string, Results['tests'][number]>();
  const cells: Cell[] = [];
  const bySetUp = new Map<string, Twins>();

  for (const run of runs) {
    for (const test of run.tests) if (!tests.has(test.id)) tests.set(test.id, test);
    for (const { suite: cellSuite = run.suite, ...rest } of run.cells) {
      const cell: Cell =
        digestOf(cellSuite) === digestOf(suite) ? rest : { ...rest, suite: cellSuite };
      const setUp = digestOf({ ...cell, results: [], command: undefined, visit: undefined });
      if (!bySetUp.has(setUp)) bySetUp.set(setUp, new Twins());
      if (!bySetUp.get(setUp)!.join(entryOf(cell))) cells.push(cell);
    }
  }
  return { format, suite, tests: [...tests.values()], cells };
}
