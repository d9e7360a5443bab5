// Flags that more than one command takes.
import { accessSync, constants, mkdirSync } from 'node:fs';
import path from 'node:path';
import { Option } from 'commander';
import { refuseForeignFiles } from '../reports/write.js';
import { loadCatalog, type Catalog } from '../matrix/catalog.js';
import { SCOPES, type Scope } from '../support/protocol.js';
import type { Binding } from '../sessions/site.js';
import { messageOf, UsageError } from '../support/errors.js';
import { cacheFolder, DEFAULT_OUT } from '../support/paths.js';
import { progress } from '../support/terminal.js';

export const repeatable = (flag: string, help: string): Option =>
  new Option(flag, `${help}; repeatable`).argParser((value, earlier: string[] | undefined) => [
    ...(earlier ?? []),
    value,
  ]);

export const OUT_FLAG = new Option('--out <DIR>', `for the reports (default: ${DEFAULT_OUT})`);

export const suiteFlags = (defaultSeconds: number): Option[] => [
  repeatable(
    '--subject <A[,B]>',
    'what to judge: scripts, modules, TypeScript or packages (default: native, polyfill)',
  ),
  repeatable('--without <NAME>', 'remove this global first'),
  repeatable('--scope <window|worker>', 'where the tests run (default: window)'),
  repeatable('--grep <TEXT>', 'only tests with TEXT in their id or title'),
  repeatable('--test <ID>', 'only the test with this id'),
  new Option('--timeout <SECONDS>', `limit for each cell (default: ${defaultSeconds})`),
  new Option('--host <ADDRESS>', 'where to listen for a remote browser (default: loopback)'),
  new Option('--port <NUMBER>', 'the port there (default: a free one)'),
  OUT_FLAG,
];

export interface SuiteValues {
  subject?: string[];
  without?: string[];
  scope?: string[];
  grep?: string[];
  test?: string[];
  timeout?: string;
  host?: string;
  port?: string;
  out?: string;
}

export interface SuiteChoice {
  catalog: Catalog;
  /** As they were given. */
  subjects: string[];
  without: string[];
  scopes: Scope[];
  seconds: number;
  binding: Binding;
}

function wholeNumber(flag: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`--${flag} takes a whole number from ${least} to ${most}, not "${text}"`);
}

export const toSeconds = (flag: string, text: string | undefined, fallback: number): number =>
  text === undefined ? fallback : wholeNumber(flag, text, 1, 86_400);

function toScope(text: string): Scope {
  const scope = SCOPES.find((each) => each === text);
  if (!scope) throw new UsageError(`--scope takes ${SCOPES.join(' or ')}, not "${text}"`);
  return scope;
}

function toGlobalName(text: string): string {
  if (/^[A-Za-z_$][\w$]*$/.test(text)) return text;
  throw new UsageError(`--without takes the name of a global, such as EventTarget, not "${text}"`);
}

export function suiteChoice(values: SuiteValues, defaultSeconds: number): SuiteChoice {
  // Node would take an empty host for every interface.
  if (values.host === '') throw new UsageError('--host needs an address');
  return {
    catalog: loadCatalog(values.grep, values.test),
    subjects: values.subject ?? ['native', 'polyfill'],
    without: [...new Set(values.without?.flatMap((list) => list.split(',')))].map(toGlobalName),
    scopes: [...new Set(values.scope ?? ['window'])].map(toScope),
    seconds: toSeconds('timeout', values.timeout, defaultSeconds),
    binding: {
      host: values.host,
      port: values.port === undefined ? undefined : wholeNumber('port', values.port, 0, 65_535),
    },
  };
}

function whyUnwritable(folder: string): string | undefined {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function writableFolder(chosen: string | undefined): string {
  const folder = chosen ?? DEFAULT_OUT;
  const cause = whyUnwritable(folder);
  if (!cause) return folder;
  // `npm start` runs in the package's folder, which may be read-only.
  const fallback = path.join(cacheFolder(), DEFAULT_OUT);
  if (chosen === undefined && !whyUnwritable(fallback)) {
    progress(`${path.resolve(folder)} cannot be written, so the reports go to ${fallback}`);
    return fallback;
  }
  throw new UsageError(`--out ${folder}: cannot be written: ${cause}`);
}

/** Fails before a long run rather than after it. Returns the folder to use. */
export function prepareOutFolder(chosen: string | undefined): string {
  const folder = writableFolder(chosen);
  refuseForeignFiles(folder);
  return folder;
}

/** Those of these flags that were given, as arguments for a command that runs a test again. */
export const flagsGiven = (values: Record<string, string | undefined>): string[] =>
  Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [`--${name}`, value],
  );
