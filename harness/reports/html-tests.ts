// The HTML report's tests. They fold into groups, and each subject in each engine has a column.
import { isBroken, isFixed, type Comparison } from '../results/changes.js';
import type { Cell, Result, Results, Test } from '../results/schema.js';
import {
  cellLabel,
  engineLabel,
  fallsShort,
  featuresOf,
  isCrash,
  scoreOf,
  shareOf,
  totalsOf,
} from '../results/totals.js';
import type { Rerun } from './failure.js';
import {
  graded,
  linkToTest,
  MARK,
  markup,
  nameOfSubject,
  type Content,
  type Markup,
} from './markup.js';

/** With more columns than this, they are narrow, and their headers stand upright. */
const MOST_WIDE_COLUMNS = 8;

const columnsOf = (comparisons: Comparison[]): Comparison[] =>
  comparisons.filter(({ cell }) => cell.results.length > 0);

/** In pixels, with the names and the page's margins, as html.css has them. A narrower window stacks the columns. */
export function widthOfColumns(comparisons: Comparison[]): number {
  const { length } = columnsOf(comparisons);
  return Math.max(701, length > MOST_WIDE_COLUMNS ? 250 + 44 * length : 360 + 81 * length);
}

type ResultOf = (cell: Cell | undefined) => Result | undefined;

/** One word for a result beside the unpatched one, and whether it needs action. */
function judgement(result?: Result, before?: Result): [word: string, needsAction?: boolean] {
  if (!result) return ['-'];
  const { status, unexpected } = result;
  if (isCrash(result)) return ['crash', true];
  if (before && isBroken(before, result)) return ['broke', true];
  const needsAction = !!(unexpected ?? before?.unexpected) || (!!before && isCrash(before));
  if (before && isFixed(before, result)) return ['fixed', needsAction];
  return [status === 'not-applicable' ? 'n/a' : status, needsAction];
}

function resultCell({ cell, baseline }: Comparison, resultOf: ResultOf): Markup {
  const result = resultOf(cell);
  const [word, needsAction] = judgement(result, resultOf(baseline));
  return markup`<span class="${result?.status}${needsAction && ' action'}${/^(fixed|broke)$/.test(word) && ' changed'}" data-label="${cellLabel(cell)}">${needsAction && MARK}${word === 'missing' ? markup`miss<wbr>ing` : word}</span>`;
}

/** As in "polyfill in a, b; unpatched in c". */
const describePlaces = (places: Cell[]): string =>
  [...new Set(places.map(nameOfSubject))]
    .map(
      (name) =>
        `${name} in ${places
          .filter((cell) => nameOfSubject(cell) === name)
          .map(engineLabel)
          .join(', ')}`,
    )
    .join('; ');

/** Cells that say the same are listed together. What was unexpected comes first, and the unpatched engines last. */
function whatHappened(cells: Cell[], resultOf: ResultOf, rerun: Rerun): Content {
  const groups = new Map<string, { result: Result; places: Cell[] }>();
  const rankOf = (cell: Cell): number =>
    resultOf(cell)?.unexpected ? 0 : cell.subject.id === 'native' ? 2 : 1;
  for (const cell of cells.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const result = resultOf(cell);
    if (!result?.message && !result?.reason) continue;
    const key = [result.status, result.message, result.reason, result.unexpected].join('\0');
    if (!groups.has(key)) groups.set(key, { result, places: [] });
    groups.get(key)!.places.push(cell);
  }
  if (groups.size === 0) return markup`<p>It passed wherever it ran.</p>`;
  return markup`<dl>${[...groups.values()].map(
    ({ result: { test, status, message, reason, unexpected }, places }) =>
      markup`<dt>${unexpected && markup`${MARK} unexpected `}${status} <small>${describePlaces(places)}</small></dt>${message && markup`<dd><samp>${message}</samp></dd>`}${reason && markup`<dd>Expected not to pass: ${reason}</dd>`}${status !== 'not-applicable' && markup`<dd>To run it again: <kbd>${rerun(places[0]!, test)}</kbd></dd>`}`,
  )}</dl>`;
}

export function testList(
  { tests, cells }: Results,
  comparisons: Comparison[],
  rerun: Rerun,
): Markup {
  const columns = columnsOf(comparisons);
  const byTest = new Map(
    cells.map((cell) => [cell, new Map(cell.results.map((each) => [each.test, each]))]),
  );
  const resultsOf =
    ({ id }: Test): ResultOf =>
    (cell) =>
      cell && byTest.get(cell)!.get(id);
  const needsAction = ({ cell, baseline }: Comparison, resultOf: ResultOf): boolean =>
    !!judgement(resultOf(cell), resultOf(baseline))[1];

  function testRow(test: Test): Markup {
    const resultOf = resultsOf(test);
    const applying = (some: Cell[]): Result[] =>
      some
        .flatMap((cell) => resultOf(cell) ?? [])
        .filter(({ status }) => status !== 'not-applicable');
    const differs = new Set(applying(cells).map(({ status }) => status)).size > 1;
    const own = applying(columns.map(({ cell }) => cell));
    const words = [
      test.id,
      test.title,
      `[${test.feature}]`,
      ...test.steps.map(({ id }) => `[${id}]`),
    ];
    return markup`<details class="test" id="test=${test.id}" data-search="${words.join(' ')}" data-differs="${String(differs)}">
<summary><span class="name"><code>${test.id}</code><small>${test.title}</small></span><span class="tally">passes in ${String(own.filter((each) => !fallsShort(each)).length)} of ${String(own.length)}</span>${columns.map((each) => resultCell(each, resultOf))}</summary>
<div><h3>What happened</h3>${whatHappened(cells, resultOf, rerun)}
<h3>What it checks</h3><ul>${test.steps.map(({ url, title }) => markup`<li><a href="${url}">${title.replaceAll('`', '')}</a></li>`)}</ul>
<h3>Source</h3><pre>${test.source}</pre><a href="${linkToTest(test.id)}">Link to this test</a></div></details>\n`;
  }

  function groupScore(column: Comparison, group: Test[]): Markup {
    const { cell, baseline } = column;
    const [before, after] = [baseline, cell].map((each) => each && totalsOf(each, group).pass);
    const content = [
      group.some((test) => needsAction(column, resultsOf(test))) && MARK,
      scoreOf(cell, group)
        .split(/(?<=\/)/)
        .map((part) => markup`${part}<wbr>`),
      baseline && before !== after && markup`<small> was ${String(before)}</small>`,
    ];
    return graded(shareOf(cell, group), content, cellLabel(cell));
  }

  const groups = [...featuresOf(tests)].map(
    ([name, group]) =>
      markup`<details class="group"><summary><span class="name"><b>${name}</b> <small>${String(group.length)} tests</small></span>${columns.map((each) => groupScore(each, group))}</summary>\n${group.map(testRow)}</details>\n`,
  );
  const hasOneSubject = new Set(columns.map(({ cell }) => nameOfSubject(cell))).size === 1;
  const headers = columns.map(
    ({ cell }) =>
      markup`<span data-engine="${cell.engine.id} ${cell.engine.name}" data-subject="${cell.subject.id} ${cell.subject.alias} ${cell.subject.id === 'native' && 'unpatched'}">${engineLabel(cell)}${!hasOneSubject && markup`<small>${nameOfSubject(cell)}</small>`}</span>`,
  );
  return markup`<div id="tests" class="${columns.length > MOST_WIDE_COLUMNS && 'compact'}" style="--columns:${String(Math.max(1, columns.length))}">
<header aria-hidden="true"><span class="name">${hasOneSubject && nameOfSubject(columns[0]!.cell)}</span>${headers}</header>\n${groups}</div>`;
}
