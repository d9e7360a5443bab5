// The HTML report's lists of what needs attention, and the links to just what a number counts.
import { changesIn } from '../results/changes.js';
import type { Cell, Results } from '../results/schema.js';
import { cellLabel, engineLabel } from '../results/totals.js';
import { groupBy } from '../support/group-by.js';
import type { Rerun } from './failure.js';
import { linkToTest, MARK, markup, nameOfSubject, type Content, type Markup } from './markup.js';
import { BROKE, DEVICES, findingOf, sectionsOf, type Finding, type Section } from './summary.js';

/** A longer list starts closed. */
const MOST_SHOWN = 8;

export class Findings {
  readonly sections: Section[];
  private readonly cellNumbers: Map<Cell, number>;
  private readonly subjectNumbers: Map<string, number>;

  constructor(results: Results, rerun: Rerun) {
    // The terminal lists a test that broke by crashing only as a crash. Here "broke" is one number.
    const broke = [...changesIn(results)].flatMap(([cell, changes]) =>
      changes.broke.map((result) => findingOf(cell, result)),
    );
    const others = sectionsOf(results, rerun).filter(({ title }) => title !== BROKE);
    this.sections = [{ title: BROKE, needsAction: true, findings: broke }, ...others].filter(
      ({ findings }) => findings.length > 0,
    );
    this.cellNumbers = new Map(results.cells.map((cell, index) => [cell, index]));
    this.subjectNumbers = new Map(
      [...new Set(results.cells.map(nameOfSubject))].map((name, index) => [name, index]),
    );
  }

  /** Of a section's list: the whole, or the part about a subject or a cell. */
  idOf(title: string, about?: string | Cell): string {
    const section = title.split(' ')[0]!.toLowerCase();
    if (about === undefined) return section;
    return typeof about === 'string'
      ? `${section}-subject-${this.subjectNumbers.get(about)}`
      : `${section}-cell-${this.cellNumbers.get(about)}`;
  }

  link(title: string, about: string | Cell | undefined, text: string): Markup {
    return markup`<a class="finding" href="#${this.idOf(title, about)}">${MARK} ${text}</a>`;
  }

  lists(): Content {
    return this.sections.map(({ title, findings, needsAction }) => {
      const isOpen =
        (needsAction || title === 'Subjects' || title === DEVICES) && findings.length <= MOST_SHOWN;
      const part = (
        about: string | Cell | undefined,
        heading: Content,
        count: number,
        content: Content,
      ): Markup =>
        markup`<details id="${this.idOf(title, about)}"${isOpen && markup` open`}><summary>${heading}: ${String(count)}</summary>${content}</details>`;
      const item = ({ cell, test, text }: Finding): Markup =>
        markup`<li>${test && markup`<a href="${linkToTest(test, this.cellNumbers.get(cell))}">${test}</a>: `}${text}</li>`;
      const byCell = (some: Finding[]): Content =>
        [...groupBy(some, ({ cell }) => cell)].map(([cell, own]) =>
          part(
            cell,
            title === DEVICES ? engineLabel(cell) : cellLabel(cell),
            own.length,
            markup`<ul>${own.map(item)}</ul>`,
          ),
        );
      // The headline counts what needs action for each subject.
      const content = needsAction
        ? [...groupBy(findings, ({ cell }) => nameOfSubject(cell))].map(([name, own]) =>
            part(name, name, own.length, byCell(own)),
          )
        : byCell(findings);
      return [
        part(undefined, [needsAction && markup`${MARK} `, title], findings.length, content),
        '\n',
      ];
    });
  }
}
