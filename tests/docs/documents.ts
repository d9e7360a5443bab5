import { readdirSync, readFileSync } from 'node:fs';

const pagesIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `${folder}/${name}`);

export const DOCUMENTS = ['README.md', ...pagesIn('docs'), ...pagesIn('spec-notes')].map(
  (file) => ({
    file,
    text: readFileSync(file, 'utf8'),
  }),
);
