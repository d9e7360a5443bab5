// One self-contained page: each engine's scores, what needs attention, and then every test.
import { createHash } from 'node:crypto';
import { comparisonsIn, type Comparison } from '../results/changes.js';
import type { Cell, Results } from '../results/schema.js';
import { cellLabel, engineLabel, standardTests } from '../results/totals.js';
import { readText } from '../support/files.js';
import { inPackage } from '../support/paths.js';
import { nameOfSubject, overview } from './html-overview.js';
import { testList } from './html-tests.js';
import { linkToTest, MARK, markup, Markup, type Content } from './markup.js';
import { counted, sectionsOf, verdict, type Finding, type Section } from './summary.js';

/** A longer list starts closed. */
const MOST_SHOWN = 8;

const LEGEND =
  'A score is the tests of the standard that pass, out of those that apply. The coloured part of a bar is ' +
  'what the subject changed. "Fixed" tests pass only with the subject, and "broke" ones only without it.';

const listItem = ({ cell, test, text }: Finding): Markup =>
  markup`<li>${cellLabel(cell)}: ${test && markup`<a href="${linkToTest(test)}">${test}</a>: `}${text}</li>`;

const listOf = ({ title, findings, needsAction }: Section): Markup =>
  markup`<details${(needsAction || title === 'Subjects') && findings.length <= MOST_SHOWN && markup` open`}><summary>${needsAction && markup`${MARK} `}${title}: ${String(findings.length)}</summary><ul>${findings.map(listItem)}</ul></details>\n`;

function skippedEngines(cells: Cell[]): Content {
  const reasons = new Map(
    cells.flatMap((cell) => (cell.skipped ? [[engineLabel(cell), cell.skipped]] : [])),
  );
  return (
    reasons.size > 0 &&
    markup`<details><summary>Skipped: ${[...reasons.keys()].join(', ')}</summary><ul>${[...reasons].map(([engine, why]) => markup`<li>${engine}: ${why}</li>`)}</ul></details>`
  );
}

/** The result in a sentence or two. */
function headline(comparisons: Comparison[], sections: Section[]): Markup {
  const compared = comparisons.filter(({ baseline }) => baseline);
  const subjects = new Set(compared.map(({ cell }) => nameOfSubject(cell)));
  const helped = new Set(
    compared.filter(({ fixed }) => fixed!.length > 0).map(({ cell }) => engineLabel(cell)),
  );
  const engines = new Set(compared.map(({ cell }) => engineLabel(cell)));
  const summary =
    subjects.size === 1 &&
    `${[...subjects][0]} fixed tests in ${helped.size} of ${counted(engines.size, 'engine')}. `;
  const urgent = sections.filter(({ needsAction }) => needsAction);
  if (urgent.length > 0)
    return markup`${summary}<a href="#findings">${MARK} ${urgent.map(({ title, findings }) => `${title}: ${findings.length}.`).join(' ')}</a>`;
  return markup`${summary}${comparisons.every(({ cell }) => cell.skipped) ? 'No engine ran.' : 'Nothing broke, crashed or was unexpected.'}`;
}

const setUp = (cell: Cell): Markup =>
  markup`<dt>${cellLabel(cell)}</dt>${[
    cell.engine.userAgent,
    cell.subject.hash ?? undefined,
    cell.suite && `Suite ${cell.suite.version}, whatwg/dom ${cell.suite.specCommit}`,
  ].map((line) => line && markup`<dd>${line}</dd>`)}`;

export function htmlReport(results: Results): string {
  const { suite, cells } = results;
  const [comparisons, sections] = [comparisonsIn(results), sectionsOf(results)];
  const script = readText(inPackage('dist/harness/page/report-filter.js'));
  const style = readText(inPackage('dist/harness/html.css'));
  const scriptHash = createHash('sha256').update(script).digest('base64');

  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>once-conformance results</title><style>${new Markup(style)}</style></head>
<body><main><h1>once-conformance results</h1>
<p id="headline">${headline(comparisons, sections)}</p>
${overview(comparisons, standardTests(results.tests))}
<p class="legend">${LEGEND}</p>
<div id="findings">${sections.map(listOf)}${skippedEngines(cells)}</div>
<h2>Tests</h2>
<p id="filters"><label>Filter <input id="filter" type="search"></label><label><input id="differences" type="checkbox"> Differences only</label><label><input id="failures" type="checkbox"> Failures only</label><a id="filter-link" href="#filter=">Link to this filter</a> <span id="count" role="status"></span></p>
${testList(results, comparisons)}
<p class="legend">A "missing" test needs a constructor that is absent, and an "n/a" one needs something else that the engine does not offer.</p>
<details><summary>Suite ${suite.version}, whatwg/dom <code>${suite.specCommit.slice(0, 7)}</code>. ${verdict(results)}</summary><dl>${cells.map(setUp)}</dl></details>
</main><script>${new Markup(script)}</script></body></html>
`.text;
}
