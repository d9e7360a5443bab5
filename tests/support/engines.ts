// How a test gets its engine. An engine starts on first use, and stays open for the tests that follow.
import { chooseEngines, engineById, SELF_CONTAINED } from '../../harness/engines/groups.js';
import { canRun } from '../../harness/engines/sources.js';
import { findExecutable } from '../../harness/engines/system.js';
import { browserIds } from '../../harness/engines/table.js';
import type { Job, Script } from '../../harness/sessions/job.js';
import { runnerFor, type Runner } from '../../harness/sessions/runner.js';
import { Unavailable } from '../../harness/support/errors.js';
import { pageJob } from './page.js';
import { isChosen } from './tiers.js';

export const ALL = browserIds();
export const LEGACY = browserIds('legacy');
export const CURRENT = browserIds('current');
export const SERVER_RUNTIMES = ['node', 'bun', 'deno', 'workerd'];
export const SHELLS = ['hermes', 'quickjs', 'jsc'];
export const REACT_NATIVE = ['react-native', 'react-native-0.86', 'react-native-0.81', 'expo'];
export const OLD_WEBKIT = ['phantomjs', 'qtwebkit'];
export const except = (ids: string[], ...leftOut: string[]) =>
  ids.filter((id) => !leftOut.includes(id));
/** The older engines that have `fetch`. */
export const WITH_FETCH = except(LEGACY, ...OLD_WEBKIT);
export const WITH_PROXY = except(WITH_FETCH, 'chromium-45');
/** The older engines that have all four options, and so keep their listener methods. */
export const WITH_SIGNAL_OPTION = [
  'chromium-92',
  'chromium-108',
  'chromium-121',
  'firefox-91',
  'firefox-115',
  'wpe',
];
export const WITHOUT_SIGNAL_OPTION = except(LEGACY, ...WITH_SIGNAL_OPTION);
/** The Chromiums of televisions from 2016 to 2018. */
export const QT_CHROMIUMS = [45, 49, 53, 56].map((version) => `chromium-${version}`);
export const WITHOUT_ONCE = [...OLD_WEBKIT, ...except(QT_CHROMIUMS, 'chromium-56')];
export const WITHOUT_CONTROLLER = [...OLD_WEBKIT, ...QT_CHROMIUMS, 'chromium-64'];
/** Those whose fetch ignores a signal. */
export const WITH_DEAF_FETCH = [...QT_CHROMIUMS, 'chromium-64', 'chromium-66'];
/** One of each shape: with no controller, one that fetch ignores, no reason, and no `any`. */
export const SHAPES = [
  ...OLD_WEBKIT,
  'chromium-53',
  'chromium-64',
  'chromium-66',
  'chromium-80',
  'chromium-108',
];
export const WITH_SHADOW_DOM = except(ALL, ...OLD_WEBKIT, 'chromium-45', 'chromium-49');

const PAGE_SECONDS = Number(process.env.ONCE_PAGE_SECONDS ?? 60);

const runners = new Map<string, Promise<Runner>>();

export function skip(context: Mocha.Context, why: string): never {
  context.test!.title += ` (skipped: ${why})`;
  return context.skip();
}

/** Skips the test, visibly, for something that is not there, unless CI has said it must be. */
export function skipOrFail(context: Mocha.Context, id: string, why: string): never {
  const mayBeMissing = process.env.ONCE_MAY_BE_MISSING;
  if (mayBeMissing !== undefined && !mayBeMissing.split(' ').includes(id)) {
    throw new Error(`${id} is required here: ${why}`);
  }
  return skip(context, `${id}: ${why}`);
}

/** For tests whose made-up programs are shell scripts. */
export function needsPosix() {
  beforeEach(function () {
    if (process.platform !== 'win32') return;
    this.currentTest!.title += ' (skipped: it runs shell scripts)';
    this.skip();
  });
}

export function useProgram(context: Mocha.Context, name: string, alternatives = [name]) {
  return findExecutable(alternatives) ?? skipOrFail(context, name, 'it is not on PATH');
}

export async function useEngine(context: Mocha.Context, id: string) {
  // A browser that starts while others work can be slow to connect.
  const runner = runners.get(id) ?? runnerFor(engineById(id), PAGE_SECONDS, 3 * PAGE_SECONDS);
  // The one that was used last comes last.
  runners.delete(id);
  runners.set(id, runner);
  try {
    return await runner;
  } catch (error) {
    if (error instanceof Unavailable) skipOrFail(context, id, error.message);
    throw error;
  }
}

export type InPage = (
  scripts: Script[],
  fn: (input, done) => unknown,
  rest?: Partial<Job>,
) => Promise<any>;

/** What `npm start` runs, oldest first, and what comes with `npm ci`. */
export const AT_HAND = [...chooseEngines(undefined).engines, ...SELF_CONTAINED].map(({ id }) => id);

/** They lack everything, lack `once` and a controller, and lack only the `signal` option and reasons. */
export const STANDING_FOR_THE_REST = ['phantomjs', 'chromium-53', 'chromium-80'];

export async function findEnginesHere() {
  const areHere = await Promise.all(AT_HAND.map((id) => canRun(engineById(id))));
  return AT_HAND.filter((_, index) => areHere[index]);
}

/** The oldest that is here, since it runs the most of our code. If none is, the test shows as skipped. */
export function oldestOf(ids: string[]) {
  const here = process.env.ONCE_ENGINES_HERE?.split(' ') ?? [];
  return [...here, ...AT_HAND].filter((id) => ids.includes(id)).slice(0, 1);
}

/** A test for each engine, whose id ends its title. Those in `core` are the ones that `npm test` runs. */
export function itIn(
  ids: string[],
  title: string,
  body: (inPage: InPage, runner: Runner, context: Mocha.Context) => Promise<void>,
  core = oldestOf(ids),
) {
  const only = process.env.ONCE_ONLY_ENGINES?.split(' ') ?? ids;
  const [single] = ids.some((id) => core.includes(id)) ? [] : [...oldestOf(ids), ...ids];
  for (const id of ids) {
    const tier = core.includes(id) ? 'core' : id === single ? 'once' : 'rest';
    if (isChosen(tier) && only.includes(id))
      it(`${title} [${id}]`, async function () {
        const runner = await useEngine(this, id);
        await body((...args) => runner.run(pageJob(...args), PAGE_SECONDS), runner, this);
      });
  }
}

/** Closes all but the `kept` that were used last. A closed engine starts again when it is needed. */
export async function closeEngines(kept = 0) {
  const idle = [...runners.values()].toReversed().slice(kept);
  await Promise.allSettled(idle.map(async (runner) => (await runner).close()));
}
