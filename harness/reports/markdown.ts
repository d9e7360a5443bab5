import type { Results } from '../results/schema.js';
import { escapeMarkdown } from '../support/escape.js';
import type { Rerun } from './failure.js';
import { describeFinding, LEGEND, sectionsOf, summaryRows, verdict } from './summary.js';

/** Takes cells that are Markdown already. */
export function markdownTable([header = [], ...rows]: string[][]): string {
  const line = (row: string[]): string =>
    `| ${header.map((_, index) => row[index] ?? '').join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

export function markdownReport(results: Results, rerun: Rerun): string {
  const { version, specCommit } = results.suite;
  return (
    [
      '# once-conformance results',
      escapeMarkdown(`Suite ${version}, whatwg/dom ${specCommit}. ${verdict(results)}`),
      markdownTable(summaryRows(results).map((row) => row.map(escapeMarkdown))),
      LEGEND,
      ...sectionsOf(results, rerun).flatMap(({ title, findings }) => [
        `## ${title}`,
        findings
          .flatMap((each) => [
            `- In ${escapeMarkdown(describeFinding(each))}`,
            ...(each.details ?? []).map((line) => `  - ${escapeMarkdown(line)}`),
          ])
          .join('\n'),
      ]),
    ].join('\n\n') + '\n'
  );
}
