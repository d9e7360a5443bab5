import type { Results } from '../results/schema.js';
import { escapeMarkdown } from './escape.js';
import { LEGEND, summaryRows, unexpectedLines, verdict } from './summary.js';

/** Takes cells that are Markdown already. */
export function markdownTable([header = [], ...rows]: string[][]): string {
  const line = (row: string[]): string =>
    `| ${header.map((_, index) => row[index] ?? '').join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

export const markdownSummary = (results: Results): string =>
  markdownTable(summaryRows(results).map((row) => row.map(escapeMarkdown)));

export function markdownReport(results: Results): string {
  const unexpected = unexpectedLines(results).map((line) => `- In ${escapeMarkdown(line)}`);
  const { version, specCommit } = results.suite;
  return (
    [
      '# once-conformance results',
      escapeMarkdown(`Suite ${version}, whatwg/dom ${specCommit}. ${verdict(results)}`),
      markdownSummary(results),
      LEGEND,
      ...(unexpected.length > 0 ? ['## Unexpected', unexpected.join('\n')] : []),
    ].join('\n\n') + '\n'
  );
}
