// Each neighbour, before us and after us, in each older engine where it loads.
import { isDeepStrictEqual } from 'node:util';
import type { Script } from '../../harness/sessions/job.js';
import type { Runner } from '../../harness/sessions/runner.js';
import { LEGACY } from '../support/engines.js';
import { pageJob, POLYFILL } from '../support/page.js';
import { failuresWith } from '../support/suite.js';
import { NEIGHBOURS } from './neighbours.js';

/** What television apps ship. The other neighbours are tested in use alone. */
export const IN_MATRIX = [
  'core-js 2',
  'core-js 3',
  'whatwg-fetch',
  'abortcontroller-polyfill',
  'dom4',
  'events-polyfill',
  'zone.js 0.11',
  'the whole webcomponents bundle',
  'the error reporter Raven',
  'the error reporter Sentry',
  'the on-device console vConsole',
  'the micro-frontend sandbox of qiankun',
];

export const PAIRS = IN_MATRIX.flatMap((name) =>
  (NEIGHBOURS[name].engines ?? LEGACY).map((engine) => ({ name, engine })),
);

export interface Verdict {
  /** Whether the neighbour still does its job. */
  works: boolean;
  /** The tests that pass beside the neighbour alone, and fail once we are there too. */
  broke: string[];
  /** Those among such tests that the neighbour fails in a current browser too, and so by itself. */
  asInCurrent: string[];
}

/** The tests that scripts break in unpatched Chromium or Firefox. Only one job runs in each at a time. */
export function breakageInCurrent(runnerOf: (id: string) => Promise<Runner>) {
  let turn: Promise<unknown> = Promise.resolve();
  async function measure(scripts: Script[]) {
    const broken: string[] = [];
    for (const id of ['chromium', 'firefox']) {
      const runner = await runnerOf(id);
      const own = await failuresWith(runner, []);
      broken.push(...(await failuresWith(runner, scripts)).filter((test) => !own.includes(test)));
    }
    return broken;
  }
  return (scripts: Script[]) => (turn = turn.then(() => measure(scripts))) as Promise<string[]>;
}

/** The verdicts with the neighbour before us, and after us. */
export async function judgePair(
  runner: Runner,
  name: string,
  inCurrent: (scripts: Script[]) => Promise<string[]>,
): Promise<Verdict[]> {
  const { scripts, use, gives } = NEIGHBOURS[name];
  const alone = await failuresWith(runner, scripts);
  const verdicts: Verdict[] = [];
  for (const page of [
    [...scripts, POLYFILL],
    [POLYFILL, ...scripts],
  ]) {
    const lost = (await failuresWith(runner, page)).filter((id) => !alone.includes(id));
    const own = lost.length > 0 ? await inCurrent(scripts) : [];
    verdicts.push({
      works: isDeepStrictEqual(await runner.run(pageJob(page, use)), gives),
      broke: lost.filter((id) => !own.includes(id)),
      asInCurrent: lost.filter((id) => own.includes(id)),
    });
  }
  return verdicts;
}
