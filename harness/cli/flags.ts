// Flags that more than one command takes.
import { accessSync, constants, mkdirSync } from 'node:fs';
import path from 'node:path';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { refuseForeignFiles } from '../reports/write.js';
import { loadCatalog, type Catalog } from '../matrix/catalog.js';
import { SCOPES, type Scope } from '../support/protocol.js';
import type { Binding } from '../sessions/site.js';
import { messageOf, UsageError } from '../support/errors.js';
import { cacheFolder, DEFAULT_OUT } from '../support/paths.js';
import { progress } from '../support/terminal.js';

export const OUT_FLAG = { out: { type: 'string' } } as const;

export const SUITE_FLAGS = {
  ...OUT_FLAG,
  subject: { type: 'string', multiple: true },
  without: { type: 'string', multiple: true },
  scope: { type: 'string', multiple: true },
  grep: { type: 'string', multiple: true },
  test: { type: 'string', multiple: true },
  timeout: { type: 'string' },
  host: { type: 'string' },
  port: { type: 'string' },
} as const;

interface SuiteValues {
  subject?: string[];
  without?: string[];
  scope?: string[];
  grep?: string[];
  test?: string[];
  timeout?: string;
  host?: string;
  port?: string;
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

export function parseFlags<Config extends ParseArgsConfig>(
  config: Config,
): ReturnType<typeof parseArgs<Config>> {
  try {
    return parseArgs(config);
  } catch (error) {
    // Node quotes the argument that it rejects, which may be part of an address or of capabilities.
    const message = messageOf(error)
      .replace(
        /(?<=^Unexpected argument )'(?![a-z][a-z.-]{0,19}')[^]*'(?=\. )/,
        '(not shown, since it may hold a key)',
      )
      .replace(/(?<=^Unknown option '--?[\w-]*)[^\w'-][^]*/, "…'");
    throw new UsageError(`${message}\nSee once-conformance --help.`);
  }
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
export const flagsGiven = <Name extends string>(
  values: Partial<Record<Name, unknown>>,
  names: Name[],
): string[] =>
  names.flatMap((name) => (typeof values[name] === 'string' ? [`--${name}`, values[name]] : []));
