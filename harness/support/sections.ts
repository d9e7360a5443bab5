// Generated parts of a document stand between `<!-- name -->` and `<!-- /name -->`.
import { readText, writeText } from './files.js';

export function withSection(document: string, name: string, content: string): string {
  const pattern = new RegExp(`(<!-- ${name} -->)[^]*(<!-- /${name} -->)`);
  if (!pattern.test(document)) throw new Error(`there is no section "${name}"`);
  return document.replace(
    pattern,
    (_all, start: string, end: string) => `${start}\n\n${content}\n\n${end}`,
  );
}

export const writeSection = (file: string, name: string, content: string): void =>
  writeText(file, withSection(readText(file), name, content));
