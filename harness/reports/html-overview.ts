// The HTML report's first screen: a row for each engine, with a bar for each subject.
import type { Comparison } from '../results/changes.js';
import type { Cell, Test } from '../results/schema.js';
import {
  engineLabel,
  isCrash,
  scoreOf,
  shareOf,
  subjectLabel,
  unexpectedIn,
} from '../results/totals.js';
import { graded, MARK, markup, type Content, type Markup } from './markup.js';

export const nameOfSubject = (cell: Cell): string =>
  subjectLabel(cell).replace(/^native\b/, 'unpatched');

const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;

/** Grey up to the unpatched score, and from there in the colour of the subject's. A loss is hatched. */
function bar(before: number | undefined, after = 0): Markup {
  const [low, high] = [Math.min(before ?? 0, after), Math.max(before ?? 0, after)];
  const change = after < (before ?? 0) ? 'loss' : 'gain';
  return markup`<div class="bar" aria-hidden="true" style="--share:${after.toFixed(3)}"><i style="width:${percent(low)}"></i><i class="${change}" style="width:${percent(high - low)}"></i></div>`;
}

/** What needs action, besides what the column "broke" shows. */
function alerts({ cell, baseline, broke = [] }: Comparison): Content {
  const both = baseline ? [baseline, cell] : [cell];
  const counts = {
    crashed: both.flatMap(({ results }) => results.filter(isCrash)).length,
    unexpected: both.flatMap((each) => [
      ...unexpectedIn(each).filter((result) => !isCrash(result) && !broke.includes(result)),
      ...(each.exceptions ?? []),
    ]).length,
  };
  return Object.entries(counts).map(
    ([what, count]) =>
      count > 0 && markup`<a href="#findings">${MARK} ${String(count)} ${what}</a> `,
  );
}

export function overview(comparisons: Comparison[], standard: Test[]): Markup {
  const ran = comparisons.filter(({ cell }) => !cell.skipped);
  const subjects = [...new Set(ran.map(({ cell }) => nameOfSubject(cell)))];
  const hasBaselines = ran.some(({ baseline }) => baseline);
  const score = (cell: Cell): Markup => graded(shareOf(cell, standard), scoreOf(cell, standard));

  function figures(comparison: Comparison): Markup {
    const { cell, baseline, fixed, broke } = comparison;
    if (cell.error)
      return markup`<td class="note" colspan="${hasBaselines ? '6' : '3'}"><a href="#findings">${MARK} ${cell.error.name}</a></td>`;
    const changes = markup`<td class="fixed" data-label="fixed">${fixed && String(fixed.length)}</td><td class="broke" data-label="broke">${
      broke &&
      (broke.length > 0 ? markup`<a href="#findings">${MARK} ${String(broke.length)}</a>` : '0')
    }</td>`;
    return markup`${hasBaselines && markup`<td class="before">${baseline && score(baseline)}</td>`}<td class="track">${bar(
      baseline && shareOf(baseline, standard),
      shareOf(cell, standard),
    )}</td><td class="after">${score(cell)}</td>${hasBaselines && changes}<td class="alerts">${alerts(comparison)}</td>`;
  }

  const engines = new Map<string, Comparison[]>();
  for (const each of ran) {
    const key = `${engineLabel(each.cell)} ${each.cell.engine.version}`;
    engines.set(key, [...(engines.get(key) ?? []), each]);
  }
  const bodies = [...engines.values()].map((own) => {
    const { cell } = own[0]!;
    const engine = markup`<th scope="rowgroup" rowspan="${String(own.length)}">${engineLabel(cell)} <small>${cell.engine.version}</small></th>`;
    return markup`<tbody>${own.map(
      (each, index) =>
        markup`<tr>${index === 0 && engine}${subjects.length > 1 && markup`<td class="subject">${nameOfSubject(each.cell)}</td>`}${figures(each)}</tr>`,
    )}</tbody>\n`;
  });
  const headings = [
    'engine',
    ...(subjects.length > 1 ? ['subject'] : []),
    ...(hasBaselines ? ['unpatched'] : []),
    '',
    subjects.length === 1 ? subjects[0]! : 'score',
    ...(hasBaselines ? ['fixed', 'broke'] : []),
    '',
  ];
  return markup`<table id="totals"><thead><tr>${headings.map((each) => (each ? markup`<th scope="col">${each}</th>` : markup`<td></td>`))}</tr></thead>\n${bodies}</table>`;
}
