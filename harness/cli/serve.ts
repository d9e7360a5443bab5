import { engineOfUserAgent } from '../engines/user-agent.js';
import { judgeCells } from '../matrix/judge.js';
import { runMatrix, targetOnChannel } from '../matrix/matrix.js';
import { loadSubjects, type Subject } from '../matrix/subjects.js';
import { screenReport } from '../reports/screen.js';
import { textReport } from '../reports/text.js';
import type { Results } from '../results/schema.js';
import type { Channel } from '../sessions/channel.js';
import { MAX_BODY_BYTES, Refusal } from '../sessions/http.js';
import { builtScript } from '../sessions/job.js';
import { ShortCode } from '../sessions/short-code.js';
import { openSite } from '../sessions/site.js';
import { messageOf } from '../support/errors.js';
import { oneLine, print, progress } from '../support/terminal.js';
import { withinLimit } from '../support/time-limit.js';
import { printAddresses } from './addresses.js';
import {
  parseFlags,
  prepareOutFolder,
  SUITE_FLAGS,
  suiteChoice,
  type SuiteChoice,
} from './flags.js';
import { Visits } from './visits.js';

/** An old television is slow. */
const DEVICE_SECONDS = 300;
const MOST_OPEN_VISITS = 8;
/** Quick to type. */
const PORTS = [8888, 7777, 5555, 4444, 3333];

/** After one of these errors the page takes no more jobs. */
const LOST = ['timeout', 'crashed', 'never-connected'];
const ADVICE_SECONDS = 10;

/** Says which of our files the device needs, whatever subjects and tests were run. */
async function adviceFor(channel: Channel): Promise<string[]> {
  const job = { label: 'a last check', scripts: [builtScript('harness/page/needs-job.js')] };
  const need = await withinLimit(channel.run(job), ADVICE_SECONDS, 'timeout', '').catch(
    () => undefined,
  );
  if (need === 'none')
    return ['This device needs no polyfill, except function-once.min.js if you use Function.once.'];
  return need === 'abort-signal' || need === 'once-polyfill'
    ? [`This device needs ${need}.min.js`]
    : [];
}

/** A page that is reloaded in the middle of a job cannot always say that it has gone. */
const findAbandoned = (
  visits: Channel[],
  { remoteAddress, userAgent }: Channel,
): Channel | undefined =>
  visits.find(({ hasLeft }) => hasLeft) ??
  visits.find(
    (each) => each.isBusy && each.remoteAddress === remoteAddress && each.userAgent === userAgent,
  );

async function runOnDevice(
  id: string,
  channel: Channel,
  subjects: Subject[],
  choice: SuiteChoice,
): Promise<Results> {
  const { catalog, scopes, without, seconds } = choice;
  const target = targetOnChannel({ id, ...engineOfUserAgent(channel.userAgent) }, channel, seconds);
  const cells = await runMatrix({
    targets: [{ ...target, command: ['serve'] }],
    subjects,
    scopes,
    without,
    tests: catalog.tests,
  });
  return { format: 1, ...catalog, cells: judgeCells(cells, catalog.tests) };
}

export async function serve(args: string[]): Promise<number> {
  const { values } = parseFlags({ args, options: SUITE_FLAGS });
  const choice = suiteChoice(values, DEVICE_SECONDS);
  const subjects = await loadSubjects(choice.subjects, {
    browsers: true,
    oldSyntax: true,
    runtimes: false,
  });
  const out = prepareOutFolder(values.out);
  const visits = new Visits(out);
  const openVisits = new Set<Channel>();

  async function visit(channel: Channel): Promise<void> {
    const id = visits.newId();
    progress(`${id} connected: ${oneLine(channel.userAgent)}`);
    let [lines, table, saved, advice] = [[] as string[], '', `Saved as ${id}.`, [] as string[]];
    try {
      const results = await runOnDevice(id, channel, subjects, choice);
      [lines, table] = [screenReport(results), textReport(results)];
      if (results.cells.every(({ error }) => !error || !LOST.includes(error.name)))
        advice = await adviceFor(channel);
      visits.save(id, results);
    } catch (error) {
      saved = `Not saved: ${messageOf(error)}`;
    }
    channel.finish([...lines, saved, ...advice]);
    print([table, saved, ...advice].join('\n'));
  }

  function onChannel(channel: Channel): void {
    const abandoned =
      openVisits.size >= MOST_OPEN_VISITS && findAbandoned([...openVisits], channel);
    if (abandoned) {
      openVisits.delete(abandoned);
      abandoned.abandon();
    }
    if (openVisits.size >= MOST_OPEN_VISITS)
      throw new Refusal(
        503,
        `${MOST_OPEN_VISITS} visits are open, which is the limit. Reload when one has finished.`,
      );
    openVisits.add(channel);
    void visit(channel).finally(() => openVisits.delete(channel));
  }

  const { host } = choice.binding;
  const shortCode = new ShortCode((who) => {
    print(`Too many wrong codes: the short address is closed to ${who}.`);
    printAddresses(site, host);
  });
  const site = await openSite(onChannel, { ...choice.binding, preferredPorts: PORTS, shortCode });
  printAddresses({ port: site.port, path: `/${shortCode.text}/` }, host);
  print(`Results of up to ${MAX_BODY_BYTES / 2 ** 20} MiB are saved in ${out}. Ctrl-C stops.`);
  return new Promise(() => {});
}
