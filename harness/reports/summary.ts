// The matrix that the terminal and Markdown reports share.
import type { Results, Status } from '../results/schema.js';
import {
  cellLabel,
  describeUnexpected,
  featuresOf,
  scoreOf,
  standardTests,
  subjectLabel,
  totalsOf,
  unexpectedIn,
  whyEmpty,
} from '../results/totals.js';

export const LEGEND =
  'Scores are passes out of the tests that apply. "wrong", "missing" (no such constructor) and ' +
  '"n/a" (the engine does not offer it) count tests of the standard.';

/** What the tests of the standard that did not pass are counted as. */
export const SHORTFALLS: [name: string, status: Status][] = [
  ['wrong', 'fail'],
  ['missing', 'missing'],
  ['n/a', 'not-applicable'],
];

/** A header, then a row for each cell. The row of a cell without results ends early, with why. */
export function summaryRows({ tests, cells }: Results): string[][] {
  const features = featuresOf(tests);
  const standard = standardTests(tests);
  const header = [
    'engine',
    'version',
    'subject',
    'standard',
    ...SHORTFALLS.map(([name]) => name),
    ...features.keys(),
  ];
  const rows = cells.map((cell) => {
    const start = [cell.engine.id, cell.engine.version, subjectLabel(cell)];
    const why = whyEmpty(cell);
    if (why) return [...start, why];
    const totals = totalsOf(cell, standard);
    return [
      ...start,
      scoreOf(cell, standard),
      ...SHORTFALLS.map(([, status]) => String(totals[status])),
      ...[...features.values()].map((group) => scoreOf(cell, group)),
    ];
  });
  return [header, ...rows];
}

export const unexpectedLines = ({ cells }: Results): string[] =>
  cells.flatMap((cell) =>
    unexpectedIn(cell).map(
      (result) => `${cellLabel(cell)}: ${result.test}: ${describeUnexpected(result)}`,
    ),
  );

export function verdict(results: Results): string {
  const count = (key: 'error' | 'skipped'): number =>
    results.cells.filter((cell) => cell[key]).length;
  const [errors, skipped] = [count('error'), count('skipped')];
  const ran = results.cells.length - errors - skipped;
  return `Cells: ${ran} ran, ${errors} with an error, ${skipped} skipped. Unexpected results: ${unexpectedLines(results).length}.`;
}
