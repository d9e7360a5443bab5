import type { Cell } from '../results/schema.js';
import { subjectLabel } from '../results/totals.js';
import { escapeMarkup } from '../support/escape.js';

export class Markup {
  constructor(readonly text: string) {}
}
export type Content = Markup | string | undefined | false | Content[];

function render(content: Content): string {
  if (Array.isArray(content)) return content.map(render).join('');
  return content instanceof Markup ? content.text : escapeMarkup(content || '');
}

/** Escapes everything that is put into it, unless that was itself made here. */
export const markup = (parts: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(parts.reduce((text, part, index) => text + render(contents[index - 1]) + part));

export const nameOfSubject = (cell: Cell): string =>
  subjectLabel({ ...cell, changedNothing: undefined }).replace(/^native\b/, 'unpatched');

/** The only mark. It stands before words that say what needs action. */
export const MARK = markup`<b class="mark" aria-hidden="true">!</b>`;

/** A score, coloured by the share that passes. The figures say the same. */
export const graded = (share: number | undefined, content: Content, attributes?: Markup): Markup =>
  markup`<span${share !== undefined && markup` class="score" style="--share:${share.toFixed(3)}"`}${attributes}>${content}</span>`;

const toFragment = (text: string): string =>
  encodeURIComponent(text.toWellFormed()).replace(/%2F/g, '/').replace(/%40/g, '@');

/** With a cell's number, the link leads to that cell's entry. */
export const linkToTest = (id: string, cell?: number): string =>
  `#test=${toFragment(id)}${cell === undefined ? '' : `&cell=${cell}`}`;
