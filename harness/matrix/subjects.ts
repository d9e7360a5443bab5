import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { UsageError } from '../support/errors.js';
import { readText } from '../support/files.js';
import { inPackage } from '../support/paths.js';

/** What is judged: scripts that load, in order, before the suite. */
export interface Subject {
  id: string;
  hash: string | null;
  files: { name: string; code: string }[];
}

const BUILT_IN = new Map([
  ['native', []],
  ['polyfill', [inPackage('dist/once-polyfill.min.js')]],
]);

export const isBuiltInSubject = (id: string): boolean => BUILT_IN.has(id);

export function subjectOf(id: string, files: Subject['files']): Subject {
  const digest = createHash('sha256')
    .update(files.map(({ code }) => code).join('\0'))
    .digest('hex');
  return { id, hash: files.length > 0 ? `sha256:${digest}` : null, files };
}

/** A comma separates files, unless the whole is one file's name. */
function pathsOf(argument: string): string[] {
  const parts = !BUILT_IN.has(argument) && existsSync(argument) ? [argument] : argument.split(',');
  if (parts.includes('')) throw new UsageError(`--subject "${argument}" has an empty file name`);
  return parts.flatMap((part) => BUILT_IN.get(part) ?? [part]);
}

/** A subject is known by its files' names, so that expectations hold on another machine. */
export function loadSubjects(argumentList: string[]): Subject[] {
  const unique = [...new Set(argumentList)];
  const shortName = (argument: string): string =>
    (existsSync(argument) ? [argument] : argument.split(','))
      .map((part) => path.basename(part))
      .join(',');
  const isAmbiguous = (name: string): boolean =>
    isBuiltInSubject(name) || unique.filter((other) => shortName(other) === name).length > 1;

  return unique.map((argument) =>
    subjectOf(
      isAmbiguous(shortName(argument)) ? argument : shortName(argument),
      pathsOf(argument).map((file) => ({ name: path.basename(file), code: readText(file) })),
    ),
  );
}
