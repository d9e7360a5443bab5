// `npx karma start`: the default matrix, shown by Karma's own reporters.
import { BROWSERS, engineById } from '../engines/table.js';
import { judge, loadBuiltInExpectations } from '../results/expectations.js';
import type { Cell } from '../results/schema.js';
import { describeUnexpected } from '../results/totals.js';
import { loadCatalog } from '../runner/catalog.js';
import { runCell } from '../runner/cell.js';
import { loadSubjects } from '../runner/subjects.js';
import type { Channel } from '../sessions/channel.js';
import { DEFAULT_SECONDS, runnerOnChannel } from '../sessions/runner.js';
import { addressOf, openSite } from '../sessions/site.js';
import { Unavailable, UsageError } from '../support/errors.js';
import { progress } from '../support/terminal.js';
import type { KarmaPlan } from './config.js';

/** Karma has no "failed as expected", and that is no pass, so it shows as skipped. */
function toKarmaResults(cell: Cell): object[] {
  const suite = [cell.subject.id];
  if (cell.error) {
    return [{ suite, description: cell.error.name, success: false, log: [cell.error.message] }];
  }
  return cell.results.map((result) => ({
    suite,
    description: result.test,
    time: 0,
    success: !result.unexpected,
    skipped: !result.unexpected && result.status !== 'pass',
    log: result.unexpected ? [describeUnexpected(result)] : [],
  }));
}

async function runMatrix(channel: Channel, version: string): Promise<void> {
  const runner = runnerOnChannel({ id: channel.name, version }, channel, DEFAULT_SECONDS);
  const { tests } = loadCatalog();
  const results: object[] = [];
  for (const subject of loadSubjects(['native', 'polyfill'])) {
    const cell = await runCell(runner, subject, 'window', tests);
    results.push(...toKarmaResults(judge(cell, tests, loadBuiltInExpectations(cell))));
  }
  channel.finish(results);
}

export async function planStandaloneRun(named: string[]): Promise<KarmaPlan> {
  const launches: KarmaPlan['launches'] = {};
  const versions = new Map<string, string>();
  for (const engine of named.length > 0 ? named.map(engineById) : BROWSERS) {
    try {
      const { version, launch } = await engine.obtain();
      if (!launch) throw new UsageError(`${engine.id} is not a browser`);
      launches[engine.id] = launch;
      versions.set(engine.id, version);
    } catch (error) {
      if (!(error instanceof Unavailable) || named.length > 0) throw error;
      progress(`skipped ${engine.id}: ${error.message}`);
    }
  }
  if (versions.size === 0) throw new UsageError('no engine could be run');

  const site = await openSite(
    (channel) => void runMatrix(channel, versions.get(channel.name) ?? 'unknown'),
  );
  return { site: addressOf(site), launches };
}
