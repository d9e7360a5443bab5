// The HTML report's tests. They fold into groups, and each subject in each engine has a column.
import type { Comparison } from '../results/changes.js';
import type { Cell, Result, Results, Test } from '../results/schema.js';
import {
  cellLabel,
  engineLabel,
  fallsShort,
  featuresOf,
  scoreOf,
  shareOf,
  subjectLabel,
  totalsOf,
} from '../results/totals.js';
import type { Rerun } from './failure.js';
import { verdictsIn, whatHappened, type Placed } from './html-results.js';
import { graded, linkToTest, MARK, markup, nameOfSubject, type Markup } from './markup.js';

/** With more columns than this, they are narrow, and their headers stand upright. */
const MOST_WIDE_COLUMNS = 8;

const columnsOf = (comparisons: Comparison[]): Comparison[] =>
  comparisons.filter(({ cell }) => cell.results.length > 0);

/** In pixels, with the names and the page's margins, as html.css has them. A narrower window stacks the columns. */
export function widthOfColumns(comparisons: Comparison[]): number {
  const { length } = columnsOf(comparisons);
  return Math.max(701, length > MOST_WIDE_COLUMNS ? 250 + 44 * length : 360 + 81 * length);
}

/** An unpatched engine that others are compared with has a column too, which shows when it is asked for. */
interface Column extends Comparison {
  isBaseline?: true;
}

/** Every name by which the page calls a column, for the filter. */
function header({ cell, isBaseline }: Column, number: number, hasOneSubject: boolean): Markup {
  const { id, name, version } = cell.engine;
  const names = [id, name ?? id, engineLabel(cell)];
  const versions = [version, version.split('.')[0]!];
  const engine = [
    ...names,
    version,
    ...names.flatMap((each) => versions.map((number) => `${each} ${number}`)),
  ];
  const subject = [
    cell.subject.id,
    cell.subject.id === 'native' ? 'unpatched' : '',
    nameOfSubject(cell),
    subjectLabel(cell),
    cell.scope === 'window' ? '' : cell.scope,
  ];
  return markup`<span data-cell="${String(number)}" data-engine="${engine.join('\n')}" data-subject="${subject.join('\n')}"${isBaseline && markup` class="baseline" hidden`}>${engineLabel(cell)}${(!hasOneSubject || isBaseline) && markup`<small>${nameOfSubject(cell)}</small>`}</span>`;
}

export function testList(
  { tests, cells }: Results,
  comparisons: Comparison[],
  rerun: Rerun,
): Markup {
  const shown = columnsOf(comparisons);
  const baselines = [...new Set(shown.flatMap(({ baseline }) => baseline ?? []))];
  const columns: Column[] = [
    ...baselines.map((cell) => ({ cell, isBaseline: true as const })),
    ...shown,
  ];
  const verdictOf = verdictsIn(comparisons);
  const numbers = new Map(cells.map((cell, number) => [cell, number]));
  const byTest = new Map(
    cells.map((cell) => [cell, new Map(cell.results.map((each) => [each.test, each]))]),
  );
  const resultOf = (cell: Cell | undefined, { id }: Test): Result | undefined =>
    cell && byTest.get(cell)!.get(id);
  /** A column also stands for its unpatched engine. */
  const needsAction = ({ cell, baseline }: Column, test: Test): boolean =>
    [resultOf(cell, test), resultOf(baseline, test)].some(
      (result) => result && verdictOf(result).needsAction,
    );

  function resultCell(column: Column, test: Test): Markup {
    const result = resultOf(column.cell, test);
    const word = result ? verdictOf(result).word : '-';
    const isMarked = needsAction(column, test);
    const before = resultOf(column.baseline, test);
    const isChanged =
      !!result && !!before && (before.status === 'pass') !== (result.status === 'pass');
    return markup`<span class="${result?.status}${isMarked && ' action'}${isChanged && ' changed'}" data-label="${cellLabel(column.cell)}"${column.isBaseline && markup` hidden`}>${isMarked && MARK}${word === 'missing' ? markup`miss<wbr>ing` : word === 'unsteady' ? markup`un<wbr>steady` : word}</span>`;
  }

  function testRow(test: Test, feature: string): Markup {
    const placed = cells.flatMap((cell, number): Placed | [] => {
      const result = resultOf(cell, test);
      return result ? { cell, number, result } : [];
    });
    const applies = ({ status }: Result): boolean => status !== 'not-applicable';
    const differs =
      new Set(
        placed
          .map(({ result }) => result)
          .filter(applies)
          .map(({ status }) => status),
      ).size > 1;
    const own = shown.flatMap(({ cell }) => resultOf(cell, test) ?? []).filter(applies);
    const words = [
      test.id,
      test.title,
      feature,
      `[${test.feature}]`,
      ...test.steps.map(({ id }) => `[${id}]`),
    ];
    return markup`<details class="test" id="test=${test.id}" data-search="${words.join(' ')}" data-differs="${String(differs)}">
<summary><span class="name"><code>${test.id}</code><small>${test.title}</small></span><span class="tally">passes in ${String(own.filter((each) => !fallsShort(each)).length)} of ${String(own.length)}</span>${columns.map((each) => resultCell(each, test))}</summary>
<div><h3>What happened</h3>${whatHappened(placed, verdictOf, rerun)}
<h3>What it checks</h3><ul>${test.steps.map(({ url, title }) => markup`<li><a href="${url}">${title.replaceAll('`', '')}</a></li>`)}</ul>
<h3>Source</h3><pre>${test.source}</pre><a href="${linkToTest(test.id)}">Link to this test</a></div></details>\n`;
  }

  function groupScore(column: Column, group: Test[]): Markup {
    const { cell, baseline } = column;
    const [before, after] = [baseline, cell].map((each) => each && totalsOf(each, group).pass);
    const content = [
      group.some((test) => needsAction(column, test)) && MARK,
      scoreOf(cell, group)
        .split(/(?<=\/)/)
        .map((part) => markup`${part}<wbr>`),
      baseline && before !== after && markup`<small> was ${String(before)}</small>`,
    ];
    return graded(
      shareOf(cell, group),
      content,
      markup` data-label="${cellLabel(cell)}"${column.isBaseline && markup` hidden`}`,
    );
  }

  const groups = [...featuresOf(tests)].map(
    ([name, group]) =>
      markup`<details class="group"><summary><span class="name"><b>${name}</b> <small>${String(group.length)} tests</small></span>${columns.map((each) => groupScore(each, group))}</summary>\n${group.map((test) => testRow(test, name))}</details>\n`,
  );
  const hasOneSubject = new Set(shown.map(({ cell }) => nameOfSubject(cell))).size === 1;
  const headers = columns.map((each) => header(each, numbers.get(each.cell)!, hasOneSubject));
  return markup`<div id="tests" class="${shown.length > MOST_WIDE_COLUMNS && 'compact'}" data-most-wide="${String(MOST_WIDE_COLUMNS)}" style="--columns:${String(Math.max(1, shown.length))}">
<header aria-hidden="true"><span class="name">${hasOneSubject && nameOfSubject(shown[0]!.cell)}</span>${headers}</header>\n${groups}</div>`;
}
