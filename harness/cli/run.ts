import { existsSync } from 'node:fs';
import type { Engine } from '../engines/engine.js';
import { commandEngines } from '../engines/commands.js';
import { chooseEngines, fallbacksFor } from '../engines/groups.js';
import { thisMachine } from '../engines/machine.js';
import { installCommand } from '../engines/packages.js';
import { ENGINES } from '../engines/table.js';
import { requireKnownIds } from '../matrix/catalog.js';
import { judgeCells } from '../matrix/judge.js';
import { textReport } from '../reports/text.js';
import { appliesTo, builtInExpectationsFile, readExpectations } from '../results/expectations.js';
import type { Cell, Expectation, Results } from '../results/schema.js';
import { unexpectedIn } from '../results/totals.js';
import { updateExpectations } from '../results/update-expectations.js';
import { runMatrix, type Target } from '../matrix/matrix.js';
import { isBuiltInSubject, loadSubjects } from '../matrix/subjects.js';
import { DEFAULT_SECONDS, runnerFor } from '../sessions/runner.js';
import { runToEnd } from '../support/child.js';
import { UsageError } from '../support/errors.js';
import { inPackage, isCheckout } from '../support/paths.js';
import { print, progress } from '../support/terminal.js';
import { adviseInstalling, explainExit } from './ending.js';
import {
  flagsGiven,
  parseFlags,
  prepareOutFolder,
  SUITE_FLAGS,
  suiteChoice,
  toSeconds,
} from './flags.js';
import { updateFolder } from './folder.js';
import { webDriverTargets } from './webdriver-targets.js';

const FLAGS = {
  ...SUITE_FLAGS,
  engine: { type: 'string', multiple: true },
  browser: { type: 'string', multiple: true },
  runtime: { type: 'string', multiple: true },
  'fail-on': { type: 'string' },
  'connect-timeout': { type: 'string' },
  expect: { type: 'string' },
  'update-expectations': { type: 'boolean' },
  webdriver: { type: 'string' },
  capabilities: { type: 'string', multiple: true },
  'public-host': { type: 'string' },
} as const;

const WEBDRIVER_ONLY = ['capabilities', 'host', 'port', 'public-host'] as const;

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

async function saveExpectations(file: string | undefined, cells: Cell[]): Promise<void> {
  if (file) return updateExpectations(file, cells);
  for (const cell of cells) {
    if (cell.results.length > 0)
      updateExpectations(builtInExpectationsFile(cell.engine.id), [cell], [cell.engine.version]);
  }
  // In a checkout those files are made by the build, so the change has to reach their source.
  const args = ['--import', 'tsx', 'scripts/causes/fold.ts'];
  const { code, stderr } = await runToEnd({
    command: process.execPath,
    args: () => args,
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

export async function run(args: string[]): Promise<number> {
  const { values } = parseFlags({ args, options: FLAGS });
  const choice = suiteChoice(values, DEFAULT_SECONDS);
  const { catalog, scopes, without, seconds, binding } = choice;
  const { expect: expectFile, 'update-expectations': isUpdate, webdriver } = values;
  const connectSeconds = toSeconds('connect-timeout', values['connect-timeout'], seconds);

  const stray =
    webdriver === undefined && WEBDRIVER_ONLY.find((flag) => values[flag] !== undefined);
  if (stray) throw new UsageError(`--${stray} goes with --webdriver`);
  const onlyBroken = failsOnlyOnBroken(values['fail-on']);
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
          { ...binding, publicHost: values['public-host'] },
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
  const judging = flagsGiven(values, ['expect', 'fail-on', 'timeout', 'connect-timeout']);
  const reaching = flagsGiven(values, ['host', 'port', 'public-host']);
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
  if (isUpdate) await saveExpectations(expectFile, cells);
  const known = expectFile ? readExpectations(expectFile) : undefined;
  const results: Results = {
    format: 1,
    ...catalog,
    cells: judgeCells(cells, catalog.tests, known, onlyBroken),
  };

  updateFolder(out, results);
  print(`\n${textReport(results, out)}`);
  if (expectFile && known) explainUncoveredCells(expectFile, known.expectations, results.cells);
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
