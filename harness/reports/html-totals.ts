// The HTML report's first table: a row for each cell.
import { changesIn, type Changes } from '../results/changes.js';
import type { Cell, Results, Test } from '../results/schema.js';
import {
  engineLabel,
  featuresOf,
  scoreOf,
  standardTests,
  subjectLabel,
  totalsOf,
  whyEmpty,
} from '../results/totals.js';
import { linkToFilter, markup, SIGNS, type Content, type Markup } from './markup.js';
import { CHANGES, SHORTFALLS } from './summary.js';

/** The worst result gives the mark and the hue. The share that passes grades the colour, and fills a bar. */
function scoreCell(label: string, cell: Cell, tests: Test[]): Markup {
  const totals = totalsOf(cell, tests);
  const worst = (['fail', 'missing', 'pass'] as const).find((status) => totals[status] > 0);
  if (!worst) return markup`<td data-label="${label}">-</td>`;
  const share = totals.pass / (totals.pass + totals.fail + totals.missing);
  return markup`<td data-label="${label}" class="score ${worst}" style="--share:${share.toFixed(3)}">${SIGNS[worst]} ${scoreOf(cell, tests)}</td>`;
}

const changeCells = (changes: Changes | undefined): Content =>
  CHANGES.map((kind) => {
    const count = changes?.[kind].length;
    return markup`<td data-label="${kind}" class="${!!count && kind}">${String(count ?? '')}</td>`;
  });

export function totalsTable(results: Results): Markup {
  const standard = standardTests(results.tests);
  const features = [...featuresOf(results.tests)];
  const changes = changesIn(results);
  const headings: Content[] = [
    ...(changes.size > 0 ? CHANGES : []),
    'standard',
    ...SHORTFALLS.map(([name]) => name),
    ...features.map(
      ([name, [first]]) => markup`<a href="${linkToFilter(`[${first!.feature}]`)}">${name}</a>`,
    ),
  ];

  function figuresOf(cell: Cell): Content {
    const why = whyEmpty(cell);
    if (why) return markup`<td class="note" colspan="${String(headings.length)}">${why}</td>`;
    const totals = totalsOf(cell, standard);
    return [
      changes.size > 0 && changeCells(changes.get(cell)),
      scoreCell('standard', cell, standard),
      SHORTFALLS.map(
        ([name, status]) => markup`<td data-label="${name}">${String(totals[status])}</td>`,
      ),
      features.map(([name, group]) => scoreCell(name, cell, group)),
    ];
  }

  const rows = results.cells.map((cell, index) => {
    const isNewEngine = cell.engine.id !== results.cells[index - 1]?.engine.id;
    return markup`<tr class="${!isNewEngine && 'same-engine'}"><th scope="row"><span>${engineLabel(cell)} <small>${cell.engine.version}</small></span></th><th scope="row">${subjectLabel(cell)}</th>${figuresOf(cell)}</tr>\n`;
  });
  return markup`<table id="totals"><thead><tr>${['engine', 'subject', ...headings].map(
    (heading) => markup`<th scope="col">${heading}</th>`,
  )}</tr></thead><tbody>\n${rows}</tbody></table>`;
}
