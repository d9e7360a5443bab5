// How a test gets its engine. An engine starts on first use, and stays open for the tests that follow.
import type { Engine, Feature } from '../../harness/engines/engine.js';
import { chooseEngines, engineById, SELF_CONTAINED } from '../../harness/engines/groups.js';
import { canRun } from '../../harness/engines/sources.js';
import { findExecutable } from '../../harness/engines/system.js';
import { browserIds, ENGINES } from '../../harness/engines/table.js';
import type { Job, Script } from '../../harness/sessions/job.js';
import { runnerFor, type Runner } from '../../harness/sessions/runner.js';
import { Unavailable } from '../../harness/support/errors.js';
import { pageJob } from './page.js';
import { isChosen, slowly } from './tiers.js';

const idsOf = (fits: (engine: Engine) => unknown) => ENGINES.filter(fits).map(({ id }) => id);
const hosts = (kind: Engine['host']) => idsOf(({ host }) => host === kind);
export const except = (ids: string[], ...leftOut: string[]) =>
  ids.filter((id) => !leftOut.includes(id));

export const EVERY_BROWSER = browserIds();
/** The browsers that our own tests can run in, which need all of ES5. The conformance suite does not. */
export const ALL = except(EVERY_BROWSER, ...idsOf(({ lacks }) => lacks?.includes('ES5')));
export const CURRENT = browserIds('current');
export const LEGACY = except(ALL, ...CURRENT);
export const SERVER_RUNTIMES = hosts('server');
export const SHELLS = hosts('shell');
export const REACT_NATIVE = hosts('react-native');

const without = (feature: Feature) =>
  LEGACY.filter((id) => engineById(id).lacks?.includes(feature));
const having = (feature: Feature, ids = LEGACY) => except(ids, ...without(feature));

export const OLD_WEBKIT = without('fetch');
export const WITH_FETCH = having('fetch');
export const WITH_PROXY = having('Proxy');
export const WITH_SHADOW_DOM = having('shadow DOM', ALL);
/** The older engines that have all four options, and so keep their listener methods. */
export const WITH_SIGNAL_OPTION = having('signal option');
export const WITHOUT_SIGNAL_OPTION = without('signal option');
export const WITHOUT_PASSIVE = without('passive');
export const WITHOUT_ONCE = without('once');
export const WITHOUT_CONTROLLER = without('controller');
/** Those whose fetch ignores a signal. */
export const WITH_DEAF_FETCH = having('fetch', without('abortable fetch'));
/** The Chromiums of televisions from 2016 to 2018. */
export const QT_CHROMIUMS = WITH_FETCH.filter((id) => /^chromium-[45]\d$/.test(id));
/** One of each shape: with no controller, one that fetch ignores, no reason, and no `any`. */
export const SHAPES = [
  ...OLD_WEBKIT,
  'chromium-53',
  'chromium-64',
  'chromium-66',
  'chromium-80',
  'chromium-108',
];

const PAGE_SECONDS = 60;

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

let here: string[] = [];

export async function findEnginesHere() {
  const areHere = await Promise.all(AT_HAND.map((id) => canRun(engineById(id))));
  here = AT_HAND.filter((_, index) => areHere[index]);
}

/** The first that `npm start` can run here. If it can run none, the test shows as skipped. */
const firstAtHand = (ids: string[]) => [...here, ...AT_HAND].find((id) => ids.includes(id));

type EngineTest = (inPage: InPage, runner: Runner, context: Mocha.Context) => Promise<void>;

/** A test for each engine, whose id ends its title. `npm test` runs only the first that is at hand. */
export function itIn(ids: string[], title: string, body: EngineTest) {
  const only = process.env.ONCE_ONLY_ENGINES?.split(' ') ?? ids;
  for (const id of ids) {
    if (isChosen(id === firstAtHand(ids)) && only.includes(id))
      it(`${title} [${id}]`, async function () {
        const runner = await useEngine(this, id);
        await body((...args) => runner.run(pageJob(...args), PAGE_SECONDS), runner, this);
      });
  }
}

/** The same, but only for `npm run test:all`. */
export const itSlowlyIn = (ids: string[], title: string, body: EngineTest) =>
  slowly(() => itIn(ids, title, body));

/** Closes all but the `kept` that were used last. A closed engine starts again when it is needed. */
export async function closeEngines(kept = 0) {
  const idle = [...runners.values()].toReversed().slice(kept);
  await Promise.allSettled(idle.map(async (runner) => (await runner).close()));
}
