import type { Results } from '../results/schema.js';
import { engineLabel } from '../results/totals.js';
import { alignColumns, oneLine } from '../support/terminal.js';
import {
  describeFinding,
  LEGEND,
  sectionsOf,
  summaryRows,
  verdict,
  type Section,
} from './summary.js';

const MOST_LISTED = 40;
const MOST_EXPLAINED = 10;

function listOf({ title, findings }: Section): string {
  const lines = findings
    .slice(0, MOST_LISTED)
    .flatMap((each, index) => [
      describeFinding(each),
      ...((index < MOST_EXPLAINED && each.details) || []).map((line) => `    ${line}`),
    ])
    .map(oneLine);
  const rest = findings.length - MOST_LISTED;
  if (rest > 0) lines.push(`and ${rest} more, in the reports`);
  return [`${title}:`, ...lines].join('\n  ');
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

export const textReport = (results: Results): string =>
  [
    alignColumns(summaryRows({ ...results, cells: results.cells.filter((cell) => !cell.skipped) })),
    LEGEND,
    ...sectionsOf(results).map(listOf),
    ...skippedEngines(results),
    verdict(results),
  ].join('\n\n');
