// One self-contained page: each engine's scores, what needs attention, and then every test.
import { createHash } from 'node:crypto';
import { comparisonsIn, type Comparison } from '../results/changes.js';
import type { Cell, Results } from '../results/schema.js';
import { cellLabel, engineLabel, standardTests } from '../results/totals.js';
import { readText } from '../support/files.js';
import { groupBy } from '../support/group-by.js';
import { inPackage } from '../support/paths.js';
import type { Rerun } from './failure.js';
import { Findings } from './html-findings.js';
import { overview } from './html-overview.js';
import { testList, widthOfColumns } from './html-tests.js';
import { markup, Markup, nameOfSubject, type Content } from './markup.js';
import { BROKE, cellCounts, counted } from './summary.js';

const LEGEND =
  'A score is the tests of the standard that pass, out of those that apply. "Fixed" ones pass only ' +
  'with the subject, and are green in a bar. "Broke" ones pass only without it, in two runs, and are ' +
  'hatched. Any other result is "unexpected" if it differs from the expectations. For a subject that ' +
  'has none, a test that fails unpatched too is "not fixed".';

function skippedEngines(cells: Cell[]): Content {
  const reasons = new Map(
    cells.flatMap((cell) => (cell.skipped ? [[engineLabel(cell), cell.skipped]] : [])),
  );
  return (
    reasons.size > 0 &&
    markup`<details><summary>Skipped: ${[...reasons.keys()].join(', ')}</summary><ul>${[...reasons].map(([engine, why]) => markup`<li>${engine}: ${why}</li>`)}</ul></details>`
  );
}

/** A sentence for each subject, and one for whatever else needs action. */
function headline(comparisons: Comparison[], findings: Findings): Content {
  const compared = comparisons.filter(({ baseline }) => baseline);
  const bySubject = [...groupBy(compared, ({ cell }) => nameOfSubject(cell))].map(([name, own]) => {
    const enginesOf = (some: Comparison[]): number =>
      new Set(some.map(({ cell }) => engineLabel(cell))).size;
    const helped = enginesOf(own.filter(({ fixed }) => fixed!.length > 0));
    const broke = own.flatMap((each) => each.broke!).length;
    const help =
      helped > 0
        ? `fixed tests in ${helped} of ${counted(enginesOf(own), 'engine')}`
        : 'fixed nothing';
    return markup`<span>${name} ${help}${broke > 0 && markup`, and ${findings.link(BROKE, name, `broke ${broke}`)}`}.</span> `;
  });
  const urgent = findings.sections.filter(({ needsAction }) => needsAction);
  const others = urgent
    .filter(({ title }) => title !== BROKE)
    .flatMap(({ title, findings: all }) =>
      [...groupBy(all, ({ cell }) => nameOfSubject(cell))].map(([name, { length }]) => [
        findings.link(title, name, `${title}, ${name}: ${length}.`),
        ' ',
      ]),
    );
  const calm = comparisons.every(({ cell }) => cell.skipped)
    ? 'No engine ran.'
    : 'Nothing broke, crashed or was unexpected.';
  return [bySubject, urgent.length > 0 ? others : calm];
}

const setUp = (cell: Cell): Markup =>
  markup`<dt>${cellLabel(cell)}</dt>${[
    cell.engine.userAgent,
    cell.subject.hash ?? undefined,
    cell.suite && `Suite ${cell.suite.version}, whatwg/dom ${cell.suite.specCommit}`,
  ].map((line) => line && markup`<dd>${line}</dd>`)}`;

export function htmlReport(results: Results, rerun: Rerun): string {
  const { suite, cells } = results;
  const [comparisons, findings] = [comparisonsIn(results), new Findings(results, rerun)];
  const script = readText(inPackage('dist/harness/page/report-filter.js'));
  // A media query cannot count the columns.
  const style = readText(inPackage('dist/harness/html.css')).replaceAll(
    '701px',
    `${widthOfColumns(comparisons)}px`,
  );
  const scriptHash = createHash('sha256').update(script).digest('base64');

  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<title>once-conformance results</title><style>${new Markup(style)}</style></head>
<body><main><h1>once-conformance results</h1>
<p id="headline">${headline(comparisons, findings)}</p>
${overview(comparisons, standardTests(results.tests), findings)}
<p class="legend">${LEGEND}</p>
<div id="findings">${findings.lists()}${skippedEngines(cells)}</div>
<h2>Tests</h2>
<p id="filters"><label>Filter <input id="filter" type="search" placeholder="tests, engines, subjects, results"></label><label><input id="differences" type="checkbox"> Differences only</label><label><input id="failures" type="checkbox"> Failures only</label><a id="filter-link" href="#filter=">Link to this filter</a> <span id="count" role="status"></span></p>
${testList(results, comparisons, rerun)}
<p class="legend">A "missing" test needs a constructor that is absent, and an "n/a" one needs something else that the engine does not offer.</p>
<details><summary>Suite ${suite.version}, whatwg/dom <code>${suite.specCommit.slice(0, 7)}</code>. ${cellCounts(results)}</summary><dl>${cells.map(setUp)}</dl></details>
</main><script>${new Markup(script)}</script></body></html>
`.text;
}
