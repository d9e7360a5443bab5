// The matrix and the lists that the reports share.
import { changesIn, type Changes } from '../results/changes.js';
import type { Cell, Result, Results, Status } from '../results/schema.js';
import {
  cellLabel,
  describeResult,
  engineLabel,
  featuresOf,
  isCrash,
  scoreOf,
  standardTests,
  subjectLabel,
  totalsOf,
  unexpectedIn,
  whyEmpty,
} from '../results/totals.js';
import { failureDetails, type Rerun } from './failure.js';

export const LEGEND =
  'A score is the tests that pass, out of those that apply. "fixed" and "broke" count the tests ' +
  'that pass only with the subject, and only without it. Of the tests of the standard that do not ' +
  'pass, "wrong" ones failed, "missing" ones need an absent constructor, and "n/a" ones need ' +
  'something that the engine does not offer.';

/** What the tests of the standard that did not pass are counted as. */
const SHORTFALLS: [name: string, status: Status][] = [
  ['wrong', 'fail'],
  ['missing', 'missing'],
  ['n/a', 'not-applicable'],
];

export const OTHER_VERSION = 'Different in this version';

export const BROKE = 'Broke (passes unpatched)';
export const NOT_FIXED = 'Not fixed (fails unpatched too)';
export const DEVICES = 'What each device needs';

const CHANGES = ['fixed', 'broke'] as const;

/** A header, then a row for each cell. The row of a cell without results ends early, with why. */
export function summaryRows(results: Results): string[][] {
  const features = featuresOf(results.tests);
  const standard = standardTests(results.tests);
  const changes = changesIn(results);
  const shownChanges = changes.size > 0 ? CHANGES : [];
  const header = [
    'engine',
    'version',
    'subject',
    'standard',
    ...shownChanges,
    ...SHORTFALLS.map(([name]) => name),
    ...features.keys(),
  ];
  const rows = results.cells.map((cell) => {
    const start = [engineLabel(cell), cell.engine.version, subjectLabel(cell)];
    const why = whyEmpty(cell);
    if (why) return [...start, why];
    const totals = totalsOf(cell, standard);
    return [
      ...start,
      scoreOf(cell, standard),
      ...shownChanges.map((kind) => String(changes.get(cell)?.[kind].length ?? '-')),
      ...SHORTFALLS.map(([, status]) => String(totals[status])),
      ...[...features.values()].map((group) => scoreOf(cell, group)),
    ];
  });
  return [header, ...rows];
}

export interface Finding {
  cell: Cell;
  /** Absent for a remark on the whole cell. */
  test?: string;
  text: string;
  /** Lines that lead to the fix. */
  details?: string[];
}

export interface Section {
  title: string;
  /** Someone has to do something about these. */
  needsAction?: boolean;
  findings: Finding[];
}

export const findingOf = (cell: Cell, result: Result): Finding => ({
  cell,
  test: result.test,
  text: describeResult(result),
});

function differencesIn(cell: Cell, results: Result[]): Finding[] {
  const seenIn = `seen in ${cell.expectedOf?.join(', ')}, and this is ${cell.engine.version}`;
  const differing = results.filter(({ differs }) => differs);
  return differing.length > 0
    ? [
        { cell, text: `the expectations were ${seenIn}` },
        ...differing.map((result) => findingOf(cell, result)),
      ]
    : [];
}

export function remarksOn({ changedNothing, replaced }: Cell): string[] {
  const advice =
    'A polyfill that installs only where a feature is absent needs --without NAME, as in --without EventTarget';
  return [
    ...(changedNothing
      ? [`the subject changed nothing, so this score is the engine's own. ${advice}`]
      : []),
    ...(replaced ? [`its exports replaced ${replaced.join(', ')}`] : []),
  ];
}

export function adviceOn({ engine: { needs } }: Cell): string[] {
  if (needs === 'none')
    return ['This device needs no polyfill, except function-once.min.js if you use Function.once.'];
  return needs ? [`This device needs ${needs}.min.js`] : [];
}

const ofEachCell = (cells: Cell[], textsOf: (cell: Cell) => string[]): Finding[] =>
  cells.flatMap((cell) => textsOf(cell).map((text) => ({ cell, text })));

const resultsIn = (changes: Map<Cell, Changes>, kind: 'broke' | 'notFixed'): Set<Result> =>
  new Set([...changes.values()].flatMap((each) => each[kind]));

/** What a reader should look at, worst first. Empty sections are left out. */
export function sectionsOf(results: Results, rerun: Rerun): Section[] {
  const { cells } = results;
  const tests = new Map(results.tests.map((test) => [test.id, test]));
  const about = (cell: Cell, failures: Result[]): Finding[] =>
    failures.map((result) => ({
      ...findingOf(cell, result),
      details: failureDetails(cell, tests.get(result.test)!, result, rerun),
    }));
  const inEachCell = (pick: (cell: Cell) => Result[]): Finding[] =>
    cells.flatMap((cell) => about(cell, pick(cell)));
  const changes = changesIn(results);
  const broken = resultsIn(changes, 'broke');
  // A failure is listed once, under the worst title that fits it.
  const notFixed = resultsIn(changes, 'notFixed');
  const unlisted = (failures: Result[]): Result[] =>
    failures.filter(
      (each) => !isCrash(each) && !each.unsteady && !broken.has(each) && !notFixed.has(each),
    );
  return [
    {
      title: 'Errors',
      needsAction: true,
      findings: ofEachCell(cells, ({ error }) =>
        error ? [`${error.name}: ${error.message}`] : [],
      ),
    },
    {
      title: 'Crashed the engine',
      needsAction: true,
      findings: inEachCell((cell) => cell.results.filter(isCrash)),
    },
    {
      title: BROKE,
      needsAction: true,
      findings: inEachCell((cell) =>
        cell.results.filter((each) => broken.has(each) && !isCrash(each)),
      ),
    },
    {
      title: 'Exceptions outside any test',
      needsAction: true,
      findings: ofEachCell(cells, ({ exceptions = [] }) => exceptions),
    },
    {
      title: 'Unexpected',
      needsAction: true,
      findings: inEachCell((cell) => unlisted(unexpectedIn(cell))),
    },
    {
      title: 'Unsteady (passed in one of two runs)',
      needsAction: true,
      findings: inEachCell((cell) => cell.results.filter(({ unsteady }) => unsteady)),
    },
    { title: NOT_FIXED, findings: inEachCell((cell) => changes.get(cell)?.notFixed ?? []) },
    {
      title: OTHER_VERSION,
      findings: cells.flatMap((cell) => differencesIn(cell, unlisted(cell.results))),
    },
    {
      title: 'Known exceptions outside any test',
      findings: ofEachCell(cells, ({ knownExceptions = [] }) => knownExceptions),
    },
    { title: 'Subjects', findings: ofEachCell(cells, remarksOn) },
    {
      title: DEVICES,
      findings: ofEachCell(
        cells.filter((cell, index) => cell.engine.id !== cells[index - 1]?.engine.id),
        adviceOn,
      ),
    },
  ].filter(({ findings }) => findings.length > 0);
}

export const describeFinding = ({ cell, test, text }: Finding): string =>
  [cellLabel(cell), test, text].filter(Boolean).join(': ');

export function cellCounts({ cells }: Results): string {
  const count = (key: 'error' | 'skipped'): number => cells.filter((cell) => cell[key]).length;
  const [errors, skipped] = [count('error'), count('skipped')];
  return `Cells: ${cells.length - errors - skipped} ran, ${errors} with an error, ${skipped} skipped.`;
}

export function verdict(results: Results): string {
  const unexpected = results.cells.flatMap((cell) => [
    ...unexpectedIn(cell),
    ...(cell.exceptions ?? []),
  ]);
  return `${cellCounts(results)} Unexpected results: ${unexpected.length}.`;
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

/** What makes the exit code 1, in a few words. Nothing does if it is empty. */
export function causesOfFailure(results: Results): string[] {
  const { cells } = results;
  const unexpected = cells.flatMap(unexpectedIn);
  const changes = changesIn(results);
  const countOf = (some: Set<Result>): number => unexpected.filter((each) => some.has(each)).length;
  const [broke, notFixed] = [
    countOf(resultsIn(changes, 'broke')),
    countOf(resultsIn(changes, 'notFixed')),
  ];
  const counts: [number, string, string?][] = [
    [cells.filter(({ error }) => error).length, 'cell with an error', 'cells with an error'],
    [broke, 'broken test'],
    [unexpected.length - broke - notFixed, 'unexpected result'],
    [notFixed, 'test that is not fixed', 'tests that are not fixed'],
    [
      cells.flatMap(({ exceptions = [] }) => exceptions).length,
      'exception outside any test',
      'exceptions outside any test',
    ],
  ];
  return counts.filter(([count]) => count > 0).map((each) => counted(...each));
}
