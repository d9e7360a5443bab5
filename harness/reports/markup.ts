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

/** A sign goes with every colour, so that colour is never needed. */
export const SIGNS = { pass: '✓', fail: '✗', missing: '○', 'not-applicable': '–' };

const toFragment = (text: string): string =>
  encodeURIComponent(text.toWellFormed()).replace(/%2F/g, '/').replace(/%40/g, '@');

export const linkToTest = (id: string): string => `#test=${toFragment(id)}`;
export const linkToFilter = (text: string): string => `#filter=${toFragment(text)}`;
