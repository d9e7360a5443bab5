// The report for a terminal. The files have what does not fit.
import type { Results } from '../results/schema.js';
import { engineLabel, featuresOf } from '../results/totals.js';
import { DEFAULT_OUT } from '../support/paths.js';
import { alignColumns, oneLine, WIDTH, wrapped } from '../support/terminal.js';
import { rerunFor } from './failure.js';
import {
  counted,
  DEVICES,
  describeFinding,
  OTHER_VERSION,
  sectionsOf,
  summaryRows,
  verdict,
  type Finding,
  type Section,
} from './summary.js';

const MOST_LISTED = 40;
const MOST_EXPLAINED = 10;
const LONGEST_TEXT = 700;
const LONGEST_LABEL = 28;

const LEGEND =
  'A score is the tests that pass, out of those that apply. The reports explain the other columns.';

const clipped = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

/** Gives up the features, then the kinds of shortfall, and then the ends of the names, until it fits. */
function scores(results: Results): string[] {
  const cells = results.cells.filter(({ skipped }) => !skipped);
  if (cells.length === 0) return [];
  const rows = summaryRows({ ...results, cells }).map((row, index) => {
    const error = cells[index - 1]?.error;
    return error ? [...row.slice(0, 3), clipped(error.name, 26)] : row;
  });
  const [header = []] = rows;
  const upTo = (end: number): string[][] => rows.map((row) => row.slice(0, end));
  const brief = upTo(header.indexOf('wrong'));
  const tables = [
    rows,
    upTo(header.length - featuresOf(results.tests).size),
    brief,
    brief.map((row) => row.toSpliced(1, 1).map((cell) => clipped(cell, LONGEST_LABEL))),
  ].map(alignColumns);
  return [
    tables.find((table) => table.split('\n').every((line) => line.length <= WIDTH)) ??
      tables.at(-1)!,
    LEGEND,
  ];
}

const lineOf = (text: string, indent: number): string =>
  wrapped(clipped(oneLine(text), LONGEST_TEXT), indent);

function describe(finding: Finding, index: number): string[] {
  const { cell, details } = finding;
  // An error quotes another program, and people search their logs for that text.
  if (cell.error) return [`  ${clipped(oneLine(describeFinding(finding)), LONGEST_TEXT)}`];
  if (!details || index >= MOST_EXPLAINED) return [lineOf(describeFinding(finding), 2)];
  return [
    lineOf(describeFinding({ ...finding, text: '' }), 2),
    // The last is a command, which has to stay whole.
    ...details.slice(0, -1).map((line) => lineOf(line, 4)),
    `    ${oneLine(details.at(-1)!)}`,
  ];
}

/** A browser's update is no news, so each engine gets one line. */
function otherVersions(findings: Finding[]): string {
  const testsOf = new Map<string, Set<string>>();
  for (const { cell, test } of findings) {
    const engine = `${engineLabel(cell)} ${cell.engine.version}`;
    if (test) testsOf.set(engine, (testsOf.get(engine) ?? new Set<string>()).add(test));
  }
  return [...testsOf]
    .map(([engine, { size }]) =>
      lineOf(
        `${engine} differs from the version that we know in ${counted(size, 'test')}; see the reports.`,
        0,
      ),
    )
    .join('\n');
}

function listOf({ title, findings }: Section): string {
  if (title === OTHER_VERSION) return otherVersions(findings);
  const rest = findings.length - MOST_LISTED;
  return [
    `${title}:`,
    ...findings.slice(0, MOST_LISTED).flatMap(describe),
    ...(rest > 0 ? [`  and ${rest} more, in the reports`] : []),
  ].join('\n');
}

/** Each engine once. The command ends with one line that installs the packages of all. */
function skippedEngines({ cells }: Results): string[] {
  const lines = cells.flatMap((cell) =>
    cell.skipped
      ? oneLine(`${engineLabel(cell)}: ${cell.skipped.replace(/; to get it: sudo apt-get .*/, '')}`)
      : [],
  );
  return lines.length > 0 ? [['Skipped:', ...new Set(lines)].join('\n  ')] : [];
}

export const textReport = (results: Results, folder = DEFAULT_OUT): string =>
  [
    ...scores(results),
    // A device's own last lines say which file it needs.
    ...sectionsOf(results, rerunFor(results, folder))
      .filter(({ title }) => title !== DEVICES)
      .map(listOf),
    ...skippedEngines(results),
    verdict(results),
  ].join('\n\n');
