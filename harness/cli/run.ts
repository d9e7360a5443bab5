import { existsSync } from 'node:fs';
import path from 'node:path';
import { Option } from 'commander';
import type { Engine } from '../engines/engine.js';
import { commandEngines } from '../engines/commands.js';
import { chooseEngines, fallbacksFor } from '../engines/groups.js';
import { thisMachine } from '../engines/machine.js';
import { installCommand } from '../engines/packages.js';
import { ENGINES } from '../engines/table.js';
import { requireKnownIds } from '../matrix/catalog.js';
import { judgeCells } from '../matrix/judge.js';
import { textReport } from '../reports/text.js';
import { appliesTo, readExpectations } from '../results/expectations.js';
import type { Cell, Expectation, ExpectationsFile, Results } from '../results/schema.js';
import { unexpectedIn } from '../results/totals.js';
import { updated } from '../results/update-expectations.js';
import { runMatrix, type Target } from '../matrix/matrix.js';
import { isBuiltInSubject, loadSubjects } from '../matrix/subjects.js';
import { DEFAULT_SECONDS, runnerFor } from '../sessions/runner.js';
import { runToEnd } from '../support/child.js';
import { UsageError } from '../support/errors.js';
import { toJson, writeText } from '../support/files.js';
import { inPackage, isCheckout } from '../support/paths.js';
import { print, progress } from '../support/terminal.js';
import { adviseInstalling, explainExit } from './ending.js';
import {
  flagsGiven,
  prepareOutFolder,
  repeatable,
  suiteChoice,
  suiteFlags,
  toSeconds,
  type SuiteValues,
} from './flags.js';
import { updateFolder } from './folder.js';
import { readExpectationsFor } from './stored.js';
import { webDriverTargets } from './webdriver-targets.js';

export const RUN_FLAGS = [
  repeatable(
    '--engine <ID[,ID]>',
    'an id, all, legacy, current or FILE.mjs (default: eight browsers)',
  ),
  repeatable('--browser <COMMAND>', 'a program that opens the page {url}'),
  repeatable('--runtime <COMMAND>', 'a JavaScript shell that runs {file}'),
  ...suiteFlags(DEFAULT_SECONDS),
  new Option('--connect-timeout <SECONDS>', 'limit for a browser to start (default: as --timeout)'),
  new Option('--fail-on <unexpected|broke>', 'what gives exit code 1 (default: unexpected)'),
  new Option('--expect <FILE>', 'known failures, with reasons'),
  new Option('--update-expectations', 'make that file agree with this run'),
  new Option('--webdriver <URL>', 'run on a WebDriver endpoint'),
  repeatable('--capabilities <JSON|FILE>', "one browser's, or a list"),
  new Option('--public-host <NAME>', 'this machine, as the remote browser knows it'),
];

interface RunValues extends SuiteValues {
  engine?: string[];
  browser?: string[];
  runtime?: string[];
  connectTimeout?: string;
  failOn?: string;
  expect?: string;
  updateExpectations?: boolean;
  webdriver?: string;
  capabilities?: string[];
  publicHost?: string;
}

const peersOf = (engine: Engine): string[] => [
  ...engine.peers,
  ...(engine.peersToFetch?.filter(() => engine.versionToFetch?.()) ?? []),
];

function engineTargets(engines: Engine[], seconds: number, connectSeconds: number): Target[] {
  return engines.map((engine) => ({
    id: engine.id,
    command: ['run', ...(engine.flags ?? ['--engine', engine.id])],
    createRunner: () => runnerFor(engine, seconds, connectSeconds),
  }));
}

const didNotStart = ({ skipped, error }: Cell): boolean =>
  !!skipped || error?.name === 'would-not-start' || error?.name === 'never-connected';

function failsOnlyOnBroken(text = 'unexpected'): boolean {
  if (text === 'broke' || text === 'unexpected') return text === 'broke';
  throw new UsageError(`--fail-on takes unexpected or broke, not "${text}"`);
}

function checkExpectations(file: string): void {
  const { expectations, cells = [] } = readExpectations(file);
  requireKnownIds(file, [
    ...expectations.flatMap(({ tests }) => tests),
    ...cells.flatMap(({ notApplicable }) => notApplicable),
  ]);
}

/** An update first makes the file agree with the cells. */
function expectationsIn(file: string, cells: Cell[], isUpdate = false): ExpectationsFile {
  const stored: ExpectationsFile = existsSync(file)
    ? readExpectationsFor(cells, file)
    : { format: 1, expectations: [] };
  if (!isUpdate) return stored;
  const known = updated(stored, cells);
  writeText(file, toJson(known));
  return known;
}

/** Our own expectations are made from a file that only a checkout has. */
async function updateOwnCauses(cells: Cell[]): Promise<void> {
  const script = ['--import', 'tsx', 'scripts/causes/main.ts'];
  const { code, stderr } = await runToEnd({
    command: process.execPath,
    args: (folder) => [...script, path.join(folder, 'cells.json')],
    files: { 'cells.json': JSON.stringify(cells) },
    cwd: inPackage(),
  });
  if (code !== 0) throw new UsageError(`tests/conformance/causes.yaml was not updated: ${stderr}`);
}

/** A misspelt or renamed engine or subject would otherwise look like a crop of new failures. */
function explainUncoveredCells(file: string, expectations: Expectation[], cells: Cell[]): void {
  for (const cell of cells) {
    const isCovered = expectations.some((each) => appliesTo(each, cell));
    if (isCovered || unexpectedIn(cell).length === 0) continue;
    progress(
      `${file} has no entry for engine "${cell.engine.id}", subject "${cell.subject.id}" and scope "${cell.scope}"`,
    );
  }
}

/** The cause of exit code 2: an engine that was asked for by name did not run, or none did. */
function whyNotRun(cells: Cell[], named: Set<string>): string | undefined {
  const absent = new Set(cells.filter(didNotStart).map(({ engine }) => engine.id));
  const wanted = [...absent].filter((id) => named.has(id));
  if (wanted.length > 0) return `did not start: ${wanted.join(', ')}`;
  return cells.every(didNotStart) ? 'no engine ran' : undefined;
}

export async function run(values: RunValues): Promise<number> {
  const choice = suiteChoice(values, DEFAULT_SECONDS);
  const { catalog, scopes, without, seconds, binding } = choice;
  const { expect: expectFile, updateExpectations: isUpdate, webdriver } = values;
  const connectSeconds = toSeconds('connect-timeout', values.connectTimeout, seconds);

  const reaching = flagsGiven({
    host: values.host,
    port: values.port,
    'public-host': values.publicHost,
  });
  const stray = values.capabilities ? '--capabilities' : reaching[0];
  if (stray && webdriver === undefined) throw new UsageError(`${stray} goes with --webdriver`);
  const onlyBroken = failsOnlyOnBroken(values.failOn);
  const commanded = [
    ...commandEngines('browser', values.browser),
    ...commandEngines('runtime', values.runtime),
  ];
  const isDefault = !values.engine && webdriver === undefined && commanded.length === 0;
  const { engines, named } = chooseEngines(isDefault ? undefined : (values.engine ?? []));
  // A module that does not load should stop the run before it starts.
  for (const engine of engines) if (!ENGINES.includes(engine)) await engine.obtain();
  const fallbacks = isDefault ? await fallbacksFor(engines) : [];
  const peers = (fallbacks.length > 0 ? fallbacks : engines).flatMap(peersOf);
  engines.push(...commanded, ...fallbacks);
  const keepsOwnExpectations =
    isCheckout() &&
    webdriver === undefined &&
    without.length === 0 &&
    choice.subjects.every(isBuiltInSubject) &&
    engines.every((each) => ENGINES.includes(each));
  if (isUpdate && !expectFile && !keepsOwnExpectations) {
    throw new UsageError('--update-expectations needs --expect FILE to write to');
  }
  // A broken file should stop the run before it starts.
  if (expectFile !== undefined && (!isUpdate || existsSync(expectFile)))
    checkExpectations(expectFile);

  const remote =
    webdriver === undefined
      ? []
      : webDriverTargets(
          webdriver,
          values.capabilities ?? ['{}'],
          { ...binding, publicHost: values.publicHost },
          seconds,
          connectSeconds,
        );
  for (const { id } of [...remote, ...commanded]) named.add(id);
  const has = (kind: Engine['kind']): boolean => engines.some((engine) => engine.kind === kind);
  const oldBrowsers = has('legacy') || remote.length > 0;
  const venues = {
    oldSyntax: oldBrowsers || engines.some(({ hasOldSyntax }) => hasOldSyntax),
    peers,
    browsers: oldBrowsers || has('current'),
    runtimes: has('emulated'),
  };
  // What a subject broke shows only beside the unpatched engine.
  const subjects = await loadSubjects(
    onlyBroken ? ['native', ...choice.subjects] : choice.subjects,
    venues,
  );
  const judging = flagsGiven({
    expect: expectFile,
    'fail-on': values.failOn,
    timeout: values.timeout,
    'connect-timeout': values.connectTimeout,
  });
  const targets = [...engineTargets(engines, seconds, connectSeconds), ...remote];
  for (const target of targets)
    target.command = [...target.command!, ...judging, ...(remote.includes(target) ? reaching : [])];
  const out = prepareOutFolder(values.out);

  const packages: string[] = [];
  const cells = await runMatrix({
    targets,
    subjects,
    scopes,
    without,
    tests: catalog.tests,
    onSkip: (why) => packages.push(...why.packages),
  });
  const known = expectFile ? expectationsIn(expectFile, cells, isUpdate) : undefined;
  if (isUpdate && !expectFile) await updateOwnCauses(cells);
  const results: Results = {
    format: 1,
    ...catalog,
    cells: judgeCells(cells, catalog.tests, known, onlyBroken),
  };

  updateFolder(out, results);
  print(`\n${textReport(results, out)}`);
  if (expectFile) explainUncoveredCells(expectFile, known!.expectations, results.cells);
  progress(`Reports are in ${out}`);
  if (fallbacks.length > 0)
    print(`No browser can run here, so it ran ${fallbacks.map(({ id }) => id).join(', ')}.`);
  const install = packages.length > 0 ? await installCommand(thisMachine(), packages) : '';
  const notRun = whyNotRun(cells, named);
  if (!notRun)
    return explainExit(results, onlyBroken ? 'no subject broke a test' : undefined, install);
  adviseInstalling(install);
  throw new UsageError(`exit code 2: ${notRun}`);
}
