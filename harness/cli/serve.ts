import { setTimeout as sleep } from 'node:timers/promises';
import { engineOfUserAgent } from '../engines/user-agent.js';
import { judgeCells } from '../matrix/judge.js';
import { runMatrix, showProgress, targetOnChannel } from '../matrix/matrix.js';
import { loadSubjects, type Subject } from '../matrix/subjects.js';
import { screenReport } from '../reports/screen.js';
import { adviceOn } from '../reports/summary.js';
import { textReport } from '../reports/text.js';
import type { EngineInfo, Results } from '../results/schema.js';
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
  flagsGiven,
  prepareOutFolder,
  suiteChoice,
  suiteFlags,
  type SuiteChoice,
  type SuiteValues,
} from './flags.js';
import { saveVisit, updateFolder } from './folder.js';

/** An old television is slow. */
const DEVICE_SECONDS = 300;
const MOST_OPEN_VISITS = 8;
/** Quick to type. */
const PORTS = [8888, 7777, 5555, 4444, 3333];

/** After one of these errors the page takes no more jobs. */
const LOST = ['timeout', 'crashed', 'never-connected'];
const ADVICE_SECONDS = 30;
const GONE = 'Not saved: the page was closed or reloaded, or its connection dropped.';

/** How long a newcomer waits to see whether an absent page comes back. */
const GIVING_WAY_MS = 3000;

/** Which of our files the device needs, whatever subjects and tests were run. */
async function needOf(channel: Channel): Promise<string | undefined> {
  const scripts = [builtScript('harness/page/needs-job.js')];
  const job = { label: 'a last check', scripts, countsScripts: true };
  const need = await withinLimit(channel.run(job), ADVICE_SECONDS, 'timeout', '').catch(
    () => undefined,
  );
  return ['none', 'abort-signal', 'once-polyfill'].find((each) => each === need);
}

/** Gives nothing if the page has gone before it finished. */
async function runOnDevice(
  channel: Channel,
  subjects: Subject[],
  choice: SuiteChoice,
  command: string[],
): Promise<Results | undefined> {
  const { catalog, scopes, without, seconds } = choice;
  const engine: EngineInfo = { id: 'device', ...engineOfUserAgent(channel.userAgent) };
  const cells = await runMatrix({
    targets: [{ ...targetOnChannel(engine, channel, seconds), command }],
    subjects,
    scopes,
    without,
    tests: catalog.tests,
    onCell: (cell, done, total) =>
      channel.isAbandoned || showProgress(cell, catalog.tests, done, total),
  });
  const isLost = cells.some(({ error }) => error && LOST.includes(error.name));
  if (!isLost) engine.needs = await needOf(channel);
  const hasGone = channel.isAbandoned || channel.isAbsent || !channel.hasAsked;
  if (hasGone && !engine.needs) return undefined;
  return { format: 1, ...catalog, cells: judgeCells(cells, catalog.tests) };
}

export const SERVE_FLAGS = suiteFlags(DEVICE_SECONDS);

export async function serve(values: SuiteValues): Promise<number> {
  const choice = suiteChoice(values, DEVICE_SECONDS);
  const subjects = await loadSubjects(choice.subjects, {
    browsers: true,
    oldSyntax: true,
    runtimes: false,
  });
  const out = prepareOutFolder(values.out);
  const command = ['serve', ...flagsGiven({ host: values.host, timeout: values.timeout })];
  const openVisits = new Set<Channel>();
  // A visit may have been deleted since the reports were written.
  updateFolder(out);

  async function visit(channel: Channel): Promise<void> {
    progress(`A device connected: ${oneLine(channel.userAgent)}`);
    let [advice, scores, table, ending] = [[] as string[], [] as string[], '', [GONE]];
    try {
      const results = await runOnDevice(channel, subjects, choice, command);
      if (results) {
        [scores, table] = [screenReport(results), textReport(results, out)];
        advice = adviceOn(results.cells[0]!);
        ending = [`Saved as ${saveVisit(out, results)}.`];
        updateFolder(out);
      }
    } catch (error) {
      ending = [ending[0] === GONE ? 'Not saved:' : ending[0]!, messageOf(error)];
    }
    // A phone shows only the first lines, and a terminal only the last.
    channel.finish([...advice, ...scores, ...ending]);
    print([table, ...ending, ...advice].filter(Boolean).join('\n'));
  }

  const living = (): Channel[] => [...openVisits].filter(({ isAbandoned }) => !isAbandoned);

  async function onChannel(channel: Channel): Promise<void> {
    const absent = living().filter(({ isAbsent }) => isAbsent);
    if (living().length >= MOST_OPEN_VISITS && absent.length > 0) {
      await sleep(GIVING_WAY_MS);
      absent.find(({ isAbsent, isAbandoned }) => isAbsent && !isAbandoned)?.abandon();
    }
    if (living().length >= MOST_OPEN_VISITS)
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
  const site = await openSite(onChannel, {
    ...choice.binding,
    preferredPorts: PORTS,
    shortCode,
    onTrouble: (message) => progress(`On a device, ${oneLine(message)}`),
  });
  printAddresses({ port: site.port, path: `/${shortCode.text}/` }, host);
  print(`Results of up to ${MAX_BODY_BYTES / 2 ** 20} MiB are saved in ${out}. Ctrl-C stops.`);
  return new Promise(() => {});
}
