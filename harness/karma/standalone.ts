// Runs the matrix in each browser that a bare `karma start` captures.
import { loadCatalog } from '../matrix/catalog.js';
import { judgeCells } from '../matrix/judge.js';
import { runMatrix, targetOnChannel } from '../matrix/matrix.js';
import { builtInSubject } from '../matrix/subjects.js';
import { textReport } from '../reports/text.js';
import type { Cell } from '../results/schema.js';
import { describeResult } from '../results/totals.js';
import type { Channel } from '../sessions/channel.js';
import { DEFAULT_SECONDS } from '../sessions/runner.js';
import { addressOf, openSite } from '../sessions/site.js';
import { print } from '../support/terminal.js';

/** Karma has no "failed as expected", and that is no pass, so it shows as skipped. */
function toKarmaResults(cell: Cell): object[] {
  const suite = [cell.subject.id];
  if (cell.error) {
    return [{ suite, description: cell.error.name, success: false, log: [cell.error.message] }];
  }
  const exceptions = (cell.exceptions ?? []).map((message) => ({
    suite,
    description: 'exception',
    success: false,
    log: [message],
  }));
  return [
    ...exceptions,
    ...cell.results.map((result) => ({
      suite,
      description: result.test,
      time: 0,
      success: !result.unexpected,
      skipped: !result.unexpected && result.status !== 'pass',
      log: result.unexpected ? [describeResult(result)] : [],
    })),
  ];
}

async function runIn(channel: Channel, version = 'unknown'): Promise<void> {
  const catalog = loadCatalog();
  const id = channel.name || 'karma';
  const target = targetOnChannel({ id, version }, channel, DEFAULT_SECONDS);
  const ran = await runMatrix({
    targets: [{ ...target, command: ['run', '--engine', id] }],
    subjects: ['native', 'polyfill'].map(builtInSubject),
    scopes: ['window'],
    tests: catalog.tests,
    onCell: () => {},
  });
  const cells = judgeCells(ran, catalog.tests);
  print(`\n${textReport({ format: 1, ...catalog, cells })}`);
  channel.finish(cells.flatMap(toKarmaResults));
}

/** Returns the address at which the browsers get their jobs. */
export async function serveMatrix(versions: Map<string, string>): Promise<string> {
  return addressOf(await openSite((channel) => void runIn(channel, versions.get(channel.name))));
}
