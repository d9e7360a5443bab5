// Engines start on first use, and stay open until the end of the file.
import { engineById } from '../../harness/engines/groups.js';
import { browserIds, ENGINES } from '../../harness/engines/table.js';
import type { Job, Script } from '../../harness/sessions/job.js';
import { runnerFor, type Runner } from '../../harness/sessions/runner.js';
import { Unavailable } from '../../harness/support/errors.js';
import { pageJob } from './page.js';
import { itInTier } from './tiers.js';

export const ALL = browserIds();
export const LEGACY = browserIds('legacy');
export const CURRENT = browserIds('current');
export const SERVER_RUNTIMES = ['node', 'bun', 'deno', 'workerd'];
export const SHELLS = ['hermes', 'quickjs', 'jsc'];
export const REACT_NATIVE = ['react-native', 'react-native-0.81'];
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

/** Skips the test, visibly, for something that is not there, unless CI has said it must be. */
export function skipOrFail(context: Mocha.Context, id: string, why: string): never {
  const mayBeMissing = process.env.ONCE_MAY_BE_MISSING;
  if (mayBeMissing !== undefined && !mayBeMissing.split(' ').includes(id)) {
    throw new Error(`${id} is required here: ${why}`);
  }
  context.test!.title += ` (skipped: ${id}: ${why})`;
  return context.skip();
}

export async function useEngine(context: Mocha.Context, id: string) {
  // A browser that starts while others work can be slow to connect.
  if (!runners.has(id)) runners.set(id, runnerFor(engineById(id), PAGE_SECONDS, 3 * PAGE_SECONDS));
  try {
    return await runners.get(id)!;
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

/** What `npm start` runs, and what comes with `npm ci`. */
export const AT_HAND = [
  ...ENGINES.filter(({ isDefault }) => isDefault).map(({ id }) => id),
  'node',
  'jsdom',
  'happy-dom',
];

/** They lack everything, lack `once` and a controller, and lack only the `signal` option and reasons. */
export const STANDING_FOR_THE_REST = ['phantomjs', 'chromium-53', 'chromium-80'];

/** The oldest engine runs the most of our code. */
const coreOf = (ids: string[]) =>
  [...STANDING_FOR_THE_REST, ...AT_HAND].filter((id) => ids.includes(id)).slice(0, 1);

/** One test for each engine. `npm test` runs those of `core`. */
export function itIn(
  ids: string[],
  title: string,
  body: (inPage: InPage, runner: Runner, context: Mocha.Context) => Promise<void>,
  core = coreOf(ids),
) {
  const only = process.env.ONCE_ONLY_ENGINES?.split(' ');
  for (const id of ids.filter((each) => !only || only.includes(each))) {
    const test = itInTier(
      core.includes(id) ? 'core' : 'rest',
      `${title} [${id}]`,
      async function () {
        const runner = await useEngine(this, id);
        await body((...args) => runner.run(pageJob(...args), PAGE_SECONDS), runner, this);
      },
    );
    Object.assign(test, { engine: id });
  }
}

export async function closeEngines() {
  await Promise.allSettled([...runners.values()].map(async (runner) => (await runner).close()));
}
