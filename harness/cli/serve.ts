import { existsSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { textReport } from '../reports/text.js';
import { writeReports } from '../reports/write.js';
import { mergeResults } from '../results/merge.js';
import type { Results } from '../results/schema.js';
import { scoreOf, standardTests, subjectLabel, whyEmpty } from '../results/totals.js';
import { judgeCells } from '../matrix/judge.js';
import { runMatrix, targetOnChannel } from '../matrix/matrix.js';
import type { Channel } from '../sessions/channel.js';
import { addressOf, MAX_BODY_BYTES, openSite } from '../sessions/site.js';
import { messageOf } from '../support/errors.js';
import { toJson, writeText } from '../support/files.js';
import { oneLine, print, progress } from '../support/terminal.js';
import {
  parseFlags,
  prepareOutFolder,
  SUITE_FLAGS,
  suiteChoice,
  type SuiteChoice,
} from './flags.js';

/** An old television is slow. */
const DEVICE_SECONDS = 300;

/** A device cannot open "every interface", so that becomes this machine's own addresses. */
function reachableHosts(host: string | undefined): (string | undefined)[] {
  if (host !== '0.0.0.0' && host !== '::') return [host];
  return Object.values(os.networkInterfaces())
    .flatMap((addresses = []) => addresses)
    .filter(({ family }) => family === 'IPv4')
    .map(({ address }) => address);
}

async function runOnDevice(id: string, channel: Channel, choice: SuiteChoice): Promise<Results> {
  const { catalog, subjects, scopes, seconds } = choice;
  const cells = await runMatrix({
    targets: [targetOnChannel({ id, version: 'unknown' }, channel, seconds)],
    subjects,
    scopes,
    tests: catalog.tests,
  });
  return { format: 1, ...catalog, cells: judgeCells(cells, catalog.tests) };
}

const linesForScreen = ({ cells, tests }: Results): string[] =>
  cells.map((cell) => {
    const name = subjectLabel(cell).replace(/^native\b/, 'unpatched');
    return `${name}: ${whyEmpty(cell) ?? `${scoreOf(cell, standardTests(tests))} pass`}`;
  });

export async function serve(args: string[]): Promise<number> {
  const { values } = parseFlags({ args, options: SUITE_FLAGS });
  const choice = suiteChoice(values, DEVICE_SECONDS);
  const out = prepareOutFolder(values.out);

  const fileOf = (id: string): string => path.join(out, `${id}.json`);
  const finished: Results[] = [];
  let number = 0;

  async function onDevice(channel: Channel): Promise<void> {
    // The files of an earlier `serve` stay.
    let id: string;
    do id = `device-${++number}`;
    while (existsSync(fileOf(id)));
    progress(`${id} connected: ${oneLine(channel.userAgent)}`);

    const results = await runOnDevice(id, channel, choice);
    let saved = `Saved as ${id}.`;
    try {
      writeText(fileOf(id), toJson(results));
      finished.push(results);
      writeReports(out, mergeResults(finished as [Results]));
    } catch (error) {
      saved = `Not saved: ${messageOf(error)}`;
    }
    channel.finish([...linesForScreen(results), saved]);
    print(`${textReport(results)}\n${saved}`);
  }

  const site = await openSite((channel) => void onDevice(channel), choice.binding);
  print('Open this address on the device:');
  for (const host of reachableHosts(choice.binding.host)) print(`  ${addressOf(site, host)}`);
  print(`Results of up to ${MAX_BODY_BYTES / 2 ** 20} MiB are saved in ${out}. Ctrl-C stops.`);
  return new Promise(() => {});
}
