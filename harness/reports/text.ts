import type { Results } from '../results/schema.js';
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

export const textReport = (results: Results): string =>
  [
    alignColumns(summaryRows(results)),
    LEGEND,
    ...sectionsOf(results).map(listOf),
    verdict(results),
  ].join('\n\n');
