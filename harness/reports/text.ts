import type { Results } from '../results/schema.js';
import { alignColumns, oneLine } from '../support/terminal.js';
import { LEGEND, summaryRows, unexpectedLines, verdict } from './summary.js';

const MOST_LISTED = 40;

export function textReport(results: Results): string {
  const unexpected = unexpectedLines(results).map((line) => `  ${oneLine(line)}`);
  const rest = unexpected.length - MOST_LISTED;
  if (rest > 0) unexpected.splice(MOST_LISTED, rest, `  and ${rest} more, in the reports`);
  return [
    alignColumns(summaryRows(results)),
    LEGEND,
    ...(unexpected.length > 0 ? [['Unexpected:', ...unexpected].join('\n')] : []),
    verdict(results),
  ].join('\n\n');
}
