import { existsSync } from 'node:fs';
import { BROWSERS, engineById } from '../engines/table.js';
import { textReport } from '../reports/text.js';
import { writeReports } from '../reports/write.js';
import {
  appliesTo,
  builtInExpectationsFile,
  judge,
  loadBuiltInExpectations,
  readExpectations,
} from '../results/expectations.js';
import type { Cell, Expectation, Results } from '../results/schema.js';
import { isAsExpected, unexpectedIn } from '../results/totals.js';
import { updateExpectations } from '../results/update-expectations.js';
import { runMatrix, type Target } from '../runner/matrix.js';
import { isBuiltInSubject } from '../runner/subjects.js';
import { DEFAULT_SECONDS, runnerFor } from '../sessions/runner.js';
import { UsageError } from '../support/errors.js';
import { isCheckout } from '../support/paths.js';
import { requirePeers } from '../support/peers.js';
import { print, progress } from '../support/terminal.js';
import { parseFlags, prepareOutFolder, SUITE_FLAGS, suiteChoice } from './flags.js';
import { webDriverTargets } from './webdriver-targets.js';

const FLAGS = {
  ...SUITE_FLAGS,
  engine: { type: 'string', multiple: true },
  expect: { type: 'string' },
  'update-expectations': { type: 'boolean' },
  webdriver: { type: 'string' },
  capabilities: { type: 'string', multiple: true },
  'public-host': { type: 'string' },
} as const;

const WEBDRIVER_ONLY = ['capabilities', 'host', 'port', 'public-host'] as const;

function engineTargets(ids: string[] | undefined, seconds: number): Target[] {
  const engines = ids ? [...new Set(ids)].map(engineById) : BROWSERS;
  requirePeers(engines.flatMap(({ peers }) => peers));
  return engines.map((engine) => ({
    id: engine.id,
    createRunner: () => runnerFor(engine, seconds),
  }));
}

const didNotStart = ({ skipped, error }: Cell): boolean =>
  !!skipped || error?.name === 'would-not-start' || error?.name === 'never-connected';

function saveExpectations(file: string | undefined, cells: Cell[]): void {
  if (file) return updateExpectations(file, cells);
  for (const cell of cells) {
    if (cell.results.length > 0)
      updateExpectations(builtInExpectationsFile(cell.engine.id), [cell]);
  }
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

/** Throws, for exit code 2, if an engine that was asked for by name did not run, or none did. */
function requireEngines(cells: Cell[], wereNamed: boolean): void {
  const absent = new Set(cells.filter(didNotStart).map(({ engine }) => engine.id));
  if (wereNamed && absent.size > 0)
    throw new UsageError(`did not start: ${[...absent].join(', ')}`);
  if (cells.every(didNotStart)) throw new UsageError('no engine ran');
}

export async function run(args: string[]): Promise<number> {
  const { values } = parseFlags({ args, options: FLAGS });
  const { catalog, subjects, scopes, seconds, binding } = suiteChoice(values, DEFAULT_SECONDS);
  const { expect: expectFile, 'update-expectations': isUpdate, webdriver } = values;

  const stray =
    webdriver === undefined && WEBDRIVER_ONLY.find((flag) => values[flag] !== undefined);
  if (stray) throw new UsageError(`--${stray} goes with --webdriver`);
  const keepsOwnExpectations =
    isCheckout() && webdriver === undefined && subjects.every(({ id }) => isBuiltInSubject(id));
  if (isUpdate && !expectFile && !keepsOwnExpectations) {
    throw new UsageError('--update-expectations needs --expect FILE to write to');
  }
  // A broken file should stop the run before it starts.
  if (expectFile !== undefined && (!isUpdate || existsSync(expectFile)))
    readExpectations(expectFile);

  const targets =
    webdriver === undefined
      ? engineTargets(values.engine, seconds)
      : [
          ...engineTargets(values.engine ?? [], seconds),
          ...webDriverTargets(
            webdriver,
            values.capabilities ?? ['{}'],
            { ...binding, publicHost: values['public-host'] },
            seconds,
          ),
        ];
  prepareOutFolder(values.out);

  const cells = await runMatrix({ targets, subjects, scopes, tests: catalog.tests });
  if (isUpdate) saveExpectations(expectFile, cells);
  const expectations = expectFile ? readExpectations(expectFile).expectations : undefined;
  const results: Results = {
    format: 1,
    ...catalog,
    cells: cells.map((cell) =>
      judge(cell, catalog.tests, expectations ?? loadBuiltInExpectations(cell)),
    ),
  };

  writeReports(values.out, results);
  print(`\n${textReport(results)}`);
  if (expectFile && expectations) explainUncoveredCells(expectFile, expectations, results.cells);
  progress(`Reports are in ${values.out}`);
  requireEngines(cells, values.engine !== undefined || webdriver !== undefined);
  return isAsExpected(results) ? 0 : 1;
}
