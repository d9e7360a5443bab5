import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Runner } from '../sessions/runner.js';
import { UsageError } from '../support/errors.js';
import { readText } from '../support/files.js';
import { inPackage } from '../support/paths.js';
import { requirePeers } from '../support/peers.js';
import { bundleModule, BUNDLING_PEERS, LOWERING_PEERS } from './bundling.js';
import { partOf, type Part } from './subject-parts.js';

export interface SubjectFile {
  name: string;
  code: string;
  /** We made it from a module, and so may lower it. */
  isBundle?: boolean;
  /** It is the built-in subject `polyfill`. */
  isOurs?: boolean;
}

/** What is judged: scripts that load, in order, before the suite. */
export interface Subject {
  id: string;
  /** As it was given to `--subject`. */
  argument?: string;
  files: SubjectFile[];
  /** Outside browsers, if they differ. */
  filesForRuntimes?: SubjectFile[];
}

const BUILT_IN = new Map([
  ['native', []],
  ['polyfill', [inPackage('dist/once-polyfill.min.js')]],
]);

export const isBuiltInSubject = (id: string): boolean => BUILT_IN.has(id);

export function hashOf(files: SubjectFile[]): string | null {
  const digest = createHash('sha256').update(files.map(({ code }) => code).join('\0'));
  return files.length > 0 ? `sha256:${digest.digest('hex')}` : null;
}

/** In a shell, which has no DOM, our polyfill is the file for runtimes. */
export function filesIn(
  kind: Runner['kind'],
  { files, filesForRuntimes = files }: Subject,
): SubjectFile[] {
  if (kind === 'browser') return files;
  const forShell = (file: SubjectFile): SubjectFile =>
    file.isOurs
      ? { name: 'runtime.min.js', code: readText(inPackage('dist/runtime.min.js')) }
      : file;
  return kind === 'shell' ? filesForRuntimes.map(forShell) : filesForRuntimes;
}

export const builtInSubject = (id: string): Subject => ({
  id,
  files: BUILT_IN.get(id)!.map((file) => ({
    name: path.basename(file),
    code: readText(file),
    isOurs: true,
  })),
});

/** A comma separates items, unless the whole is one file's name. */
function itemsOf(argument: string): string[] {
  const items = !BUILT_IN.has(argument) && existsSync(argument) ? [argument] : argument.split(',');
  if (items.includes('')) throw new UsageError(`--subject "${argument}" has an empty file name`);
  return items;
}

/** Namesakes are known by their whole arguments. */
function keptApart(argumentList: string[], names: string[]): string[] {
  const isTaken = (name: string): boolean =>
    isBuiltInSubject(name) || names.indexOf(name) !== names.lastIndexOf(name);
  return names.map((name, index) => (isTaken(name) ? argumentList[index]! : name));
}

async function filesOf(items: (Part | Subject)[], isBrowser: boolean): Promise<SubjectFile[]> {
  const files: SubjectFile[] = [];
  for (const item of items) {
    if ('files' in item) files.push(...item.files);
    else if (item.specifier)
      files.push({
        name: item.name,
        code: await bundleModule(item.name, item.specifier, isBrowser),
        isBundle: true,
      });
    else files.push({ name: item.name, code: item.code! });
  }
  return files;
}

/** Where the subjects will run. */
export interface Venues {
  browsers: boolean;
  /** Some engine may understand only ES5. */
  oldSyntax: boolean;
  /** What the engines need, so that one command can install that and what the subjects need. */
  peers?: string[];
  runtimes: boolean;
}

/** A subject's name does not depend on where it lies, so that expectations hold on another machine. */
export async function loadSubjects(argumentList: string[], venues: Venues): Promise<Subject[]> {
  const unique = [...new Set(argumentList)];
  const lists = unique.map((argument) =>
    itemsOf(argument).map((item) => (BUILT_IN.has(item) ? builtInSubject(item) : partOf(item))),
  );
  const hasModule = lists.flat().some((item) => 'specifier' in item);
  requirePeers([
    ...(venues.peers ?? []),
    ...(hasModule ? BUNDLING_PEERS : []),
    ...(hasModule && venues.oldSyntax ? LOWERING_PEERS : []),
  ]);

  const ids = keptApart(
    unique,
    lists.map((items) => items.map((item) => ('id' in item ? item.id : item.name)).join(',')),
  );
  const subjects: Subject[] = [];
  for (const [index, items] of lists.entries()) {
    subjects.push({
      id: ids[index]!,
      argument: unique[index]!,
      files: await filesOf(items, venues.browsers),
      ...(venues.browsers && venues.runtimes && { filesForRuntimes: await filesOf(items, false) }),
    });
  }
  return subjects;
}
