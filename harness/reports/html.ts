// One self-contained page: totals for each feature, then every test by engine and subject.
import { createHash } from 'node:crypto';
import { changesIn } from '../results/changes.js';
import type { Cell, Result, Results, Status, Test } from '../results/schema.js';
import {
  cellLabel,
  featuresOf,
  scoreOf,
  standardTests,
  subjectLabel,
  totalsOf,
  whyEmpty,
} from '../results/totals.js';
import { readText } from '../support/files.js';
import { inPackage } from '../support/paths.js';
import { escapeMarkup } from '../support/escape.js';
import { CHANGES, describeFinding, LEGEND, sectionsOf, SHORTFALLS, verdict } from './summary.js';

class Markup {
  constructor(readonly text: string) {}
}
type Content = Markup | string | undefined | Content[];

function render(content: Content): string {
  if (Array.isArray(content)) return content.map(render).join('');
  return content instanceof Markup ? content.text : escapeMarkup(content ?? '');
}

/** Escapes everything that is put into it, unless that was itself made here. */
const markup = (parts: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(parts.reduce((text, part, index) => text + render(contents[index - 1]) + part));

/** A sign goes with every colour, so that colour is never needed. */
const SIGNS = { pass: '✓', fail: '✗', missing: '○' };

const LABELS: Record<Status, string> = {
  pass: `${SIGNS.pass} pass`,
  fail: `${SIGNS.fail} fail`,
  missing: `${SIGNS.missing} missing`,
  'not-applicable': 'n/a',
};

const emptyLabel = (cell: Cell): string => (cell.error ? 'error' : cell.skipped ? 'skipped' : '-');

const header = (first: string, cells: Cell[]): Markup =>
  markup`<thead><tr><th scope="col">${first}</th>${cells.map(
    (cell) =>
      markup`<th scope="col">${cell.engine.id}<small>${cell.engine.version}</small><small>${subjectLabel(cell)}</small></th>`,
  )}</tr></thead>`;

function totalsRow(
  kind: 'score' | 'count',
  name: string,
  cells: Cell[],
  describe: (cell: Cell) => Markup,
): Markup {
  const columns = cells.map((cell) =>
    whyEmpty(cell) ? markup`<td>${emptyLabel(cell)}</td>` : describe(cell),
  );
  return markup`<tr class="${kind}"><th scope="row">${name}</th>${columns}</tr>\n`;
}

function scoreCell(cell: Cell, tests: Test[]): Markup {
  const totals = totalsOf(cell, tests);
  const worst = (['fail', 'missing', 'pass'] as const).find((status) => totals[status] > 0);
  return markup`<td class="${worst}">${worst && `${SIGNS[worst]} `}${scoreOf(cell, tests)}</td>`;
}

function totalsRows({ tests, cells }: Results): Content {
  const standard = standardTests(tests);
  const changes = changesIn({ tests, cells });
  return [
    (changes.size > 0 ? CHANGES : []).map((kind) =>
      totalsRow(
        'score',
        kind,
        cells,
        (cell) => markup`<td>${String(changes.get(cell)?.[kind].length ?? '')}</td>`,
      ),
    ),
    totalsRow('score', 'All of the standard', cells, (cell) => scoreCell(cell, standard)),
    SHORTFALLS.map(([name, status]) =>
      totalsRow(
        'count',
        name,
        cells,
        (cell) => markup`<td>${String(totalsOf(cell, standard)[status])}</td>`,
      ),
    ),
    [...featuresOf(tests)].map(([name, group]) =>
      totalsRow('score', name, cells, (cell) => scoreCell(cell, group)),
    ),
  ];
}

function resultCell(cell: Cell, result: Result | undefined): Markup {
  if (!result) return markup`<td>${emptyLabel(cell)}</td>`;
  return result.unexpected
    ? markup`<td class="${result.status} unexpected">${LABELS[result.status]}<small>unexpected</small></td>`
    : markup`<td class="${result.status}">${LABELS[result.status]}</td>`;
}

function explanation(cell: Cell, result: Result | undefined): Content {
  if (!result?.message && !result?.reason) return undefined;
  return markup`<dt>${cellLabel(cell)}: ${result.status}</dt>${[
    result.message && markup`<dd>${result.message}</dd>`,
    result.reason && markup`<dd>Expectation: ${result.reason}</dd>`,
  ]}`;
}

function testRow(test: Test, cells: Cell[]): Markup {
  const results = cells.map((cell) => cell.results.find((result) => result.test === test.id));
  const statuses = new Set(
    results.flatMap((result) =>
      result && result.status !== 'not-applicable' ? [result.status] : [],
    ),
  );
  return markup`<tr data-search="${test.id} ${test.title} ${test.feature}" data-differs="${String(statuses.size > 1)}">
<th scope="row"><details><summary><code>${test.id}</code><small>${test.title}</small></summary>
<ul>${test.steps.map(({ url, title }) => markup`<li><a href="${url}">${title.replaceAll('`', '')}</a></li>`)}</ul>
<pre>${test.source}</pre><dl>${cells.map((cell, index) => explanation(cell, results[index]))}</dl></details></th>
${cells.map((cell, index) => resultCell(cell, results[index]))}</tr>\n`;
}

const setUp = (cell: Cell): Markup =>
  markup`<dt>${cellLabel(cell)}</dt>${[
    cell.engine.userAgent,
    cell.subject.hash ?? undefined,
    cell.suite && `Suite ${cell.suite.version}, whatwg/dom ${cell.suite.specCommit}`,
  ].map((line) => line && markup`<dd>${line}</dd>`)}`;

export function htmlReport(results: Results): string {
  const { suite, tests, cells } = results;
  const script = readText(inPackage('dist/harness/page/report-filter.js'));
  const style = readText(inPackage('dist/harness/html.css'));
  const scriptHash = createHash('sha256').update(script).digest('base64');
  const notRun = cells
    .filter(whyEmpty)
    .map((cell) => markup`<li>${cellLabel(cell)}: ${whyEmpty(cell)}</li>`);

  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>once-conformance results</title><style>${new Markup(style)}</style></head>
<body><main><h1>once-conformance results</h1>
<p>Suite ${suite.version}, whatwg/dom <code>${suite.specCommit}</code>. ${verdict(results)}</p>
${notRun.length > 0 ? markup`<ul>${notRun}</ul>` : undefined}
<h2>Totals</h2>
<table id="totals">${header('Feature', cells)}<tbody>
${totalsRows(results)}</tbody></table>
<p>${LEGEND} ${SIGNS.fail} marks a score with a wrong result, and ${SIGNS.missing} one that falls short only by missing ones.</p>
${sectionsOf(results).map(({ title, findings }) => markup`<h2>${title}</h2><ul>${findings.map((each) => markup`<li>${describeFinding(each)}</li>`)}</ul>`)}
<h2>Tests</h2>
<p><label>Filter <input id="filter" type="search"></label><label><input id="differences" type="checkbox"> Differences only</label><span id="count" role="status"></span></p>
<table id="tests">${header('Test (open it for its spec link, source and messages)', cells)}<tbody>
${tests.map((test) => testRow(test, cells))}</tbody></table>
<h2>Engines and subjects</h2><dl>${cells.map(setUp)}</dl>
</main><script>${new Markup(script)}</script></body></html>
`.text;
}
