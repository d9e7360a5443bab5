// What fails where, from the expectations files.
import type { Engine } from '../../harness/engines/engine.js';
import { ENGINES } from '../../harness/engines/table.js';
import { escapeMarkdown } from '../../harness/support/escape.js';
import { markdownTable } from '../../harness/reports/markdown.js';
import { builtInExpectationsFile, readExpectations } from '../../harness/results/expectations.js';
import { citeTests } from './sections.js';

function tableFor(engine: Engine, subject: string): string {
  const failures = readExpectations(builtInExpectationsFile(engine.id)).expectations.filter(
    ({ subjects, tests }) =>
      subjects.includes(subject) && !tests.every((id) => id.startsWith('function-once/')),
  );
  const rows = [...new Set(failures.map(({ reason }) => reason))].map((reason) => {
    const group = failures.filter((each) => each.reason === reason);
    const where = group.every(({ scopes }) => !scopes.includes('window')) ? ' (Workers only.)' : '';
    return [
      escapeMarkdown(reason) + where,
      citeTests([...new Set(group.flatMap(({ tests }) => tests))]),
    ];
  });
  return `### ${engine.name}\n\n${rows.length > 0 ? markdownTable([['what happens', 'tests'], ...rows]) : 'None.'}`;
}

export const limitsOf = (kind: Engine['kind'], subject: string): string =>
  ENGINES.filter((engine) => engine.kind === kind)
    .map((engine) => tableFor(engine, subject))
    .join('\n\n');
