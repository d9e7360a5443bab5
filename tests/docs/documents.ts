import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const pagesIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

export const DOCUMENTS = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...pagesIn('docs'),
  ...pagesIn('spec-notes'),
].map((file) => ({
  file,
  text: readFileSync(file, 'utf8'),
}));

const withoutCode = (text: string) => text.replace(/^```[^]*?^```/gm, '');

/** The files that relative links lead to. */
export const linksIn = (documents: typeof DOCUMENTS) =>
  documents.flatMap(({ file, text }) =>
    [...withoutCode(text).matchAll(/\]\((?!https:|#)([^)#\s]+)[^)\s]*\)/g)].map(([, target]) =>
      path.join(path.dirname(file), target),
    ),
  );

/** The code block whose first line names this file. */
export const recipeIn = (page: string, name: string) =>
  new RegExp(`\`\`\`js\\n(// ${name}\\n[^]*?)\`\`\``).exec(readFileSync(page, 'utf8'))![1];
