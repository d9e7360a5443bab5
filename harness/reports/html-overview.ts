// The HTML report's first screen: a row for each engine, with a bar for each subject.
import type { Comparison } from '../results/changes.js';
import type { Cell, Test } from '../results/schema.js';
import { engineLabel, scoreOf, shareOf, totalsOf } from '../results/totals.js';
import { groupBy } from '../support/group-by.js';
import type { Findings } from './html-findings.js';
import { graded, markup, nameOfSubject, type Content, type Markup } from './markup.js';
import { BROKE, NOT_FIXED } from './summary.js';

/** Grey for what passes either way, green for what was fixed, and hatched for what broke. */
function bar({ cell, fixed = [], broke = [] }: Comparison, standard: Test[]): Markup {
  const { pass, fail, missing } = totalsOf(cell, standard);
  const part = (kind: string, count: number): Content =>
    count > 0 &&
    markup`<i class="${kind}" style="width:${((100 * count) / (pass + fail + missing)).toFixed(1)}%"></i>`;
  return markup`<div class="bar" aria-hidden="true">${part('kept', pass - fixed.length)}${part('gain', fixed.length)}${part('loss', broke.length)}</div>`;
}

export function overview(comparisons: Comparison[], standard: Test[], findings: Findings): Markup {
  const ran = comparisons.filter(({ cell }) => !cell.skipped);
  const subjects = [...new Set(ran.map(({ cell }) => nameOfSubject(cell)))];
  const hasBaselines = ran.some(({ baseline }) => baseline);
  const score = (cell: Cell): Markup => graded(shareOf(cell, standard), scoreOf(cell, standard));

  const sections = findings.sections.map((section) => ({
    ...section,
    byCell: groupBy(section.findings, ({ cell }) => cell),
  }));
  const onBaseline = groupBy(ran, ({ baseline }) => baseline);

  /** What needs action in a cell, besides what the column "broke" shows, and what it has not fixed. */
  const alerts = (cell: Cell, ending: string): Content =>
    sections.map(({ title, needsAction, byCell }) => {
      const count = byCell.get(cell)?.length;
      if (!count || title === BROKE) return false;
      if (title === NOT_FIXED)
        return markup`<a class="calm" href="#${findings.idOf(title, cell)}">${String(count)} not fixed</a> `;
      return (
        needsAction && [
          findings.link(title, cell, `${count} ${findings.idOf(title)}${ending}`),
          ' ',
        ]
      );
    });

  function figures(comparison: Comparison): Markup {
    const { cell, baseline, fixed, broke } = comparison;
    if (cell.error)
      return markup`<td class="note" colspan="${hasBaselines ? '6' : '3'}">${findings.link('Errors', cell, cell.error.name)}</td>`;
    const isFirstOnBaseline = onBaseline.get(baseline)![0] === comparison;
    const changes = markup`<td class="fixed" data-label="fixed">${fixed && String(fixed.length)}</td><td class="broke" data-label="broke">${
      broke && (broke.length > 0 ? findings.link(BROKE, cell, String(broke.length)) : '0')
    }</td>`;
    return markup`${[
      hasBaselines &&
        markup`<td class="before" data-label="unpatched">${baseline && score(baseline)}</td>`,
      markup`<td class="track">${bar(comparison, standard)}</td>`,
      markup`<td class="after" data-label="${baseline ? 'patched' : 'score'}">${score(cell)}</td>`,
      hasBaselines && changes,
      markup`<td class="alerts">${cell.changedNothing && 'changed nothing '}${alerts(cell, '')}${baseline && isFirstOnBaseline && alerts(baseline, ' unpatched')}</td>`,
    ]}`;
  }

  const engines = groupBy(ran, ({ cell }) => `${engineLabel(cell)} ${cell.engine.version}`);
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
  return markup`<table id="totals"><thead><tr>${headings.map((each, index) => (each ? markup`<th scope="col"${index === 1 && subjects.length > 1 && markup` class="subject"`}>${each}</th>` : markup`<td></td>`))}</tr></thead>\n${bodies}</table>`;
}
