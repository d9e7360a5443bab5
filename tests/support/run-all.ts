// `npm run test:all`. Each browser gets a Mocha of its own, which picks its tests by the `[engine]`
// that ends their titles. So an engine starts once, and few are open at a time.
import { readdirSync } from 'node:fs';
import { ENGINES } from '../../harness/engines/table.js';
import { runToEnd } from '../../harness/support/child.js';
import { EVERY_BROWSER, except } from './engines.js';
import { removeScratchFolders, scratch } from './scratch.js';

const AT_ONCE = 4;
const inTests = (names: string) => names.split(' ').map((name) => `tests/${name}`);

const BY_ENGINE = inTests('suite polyfill helpers neighbours lookalikes differential');
const OF_HARNESS = readdirSync('tests/harness')
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => `tests/harness/${name}`);
/** These share a costly set-up among engines, or need only one. The harness's would outlast all others. */
const BY_FILES = [
  ...[0, 1].map((half) => OF_HARNESS.filter((_, index) => index % 2 === half)),
  ...inTests('package mutants docs').map((folder) => [folder]),
];

const ids = ENGINES.map(({ id }) => id);
const chosenIds = process.env.ONCE_ONLY_ENGINES?.split(' ') ?? ids;
/** A runtime starts afresh for each job, so one Mocha serves them all. */
const GROUPS = [
  except(chosenIds, ...EVERY_BROWSER),
  ...chosenIds.filter((id) => EVERY_BROWSER.includes(id)).map((id) => [id]),
];
const IN_AN_ENGINE = `\\[(${ids.join('|')})\\]$`;

const RUNS = [
  ...BY_FILES.map((files) => [...files, '--grep', '^']),
  ...GROUPS.filter((some) => some.length > 0).map((some) => [
    ...BY_ENGINE,
    '--grep',
    `\\[(${some.join('|')})\\]$`,
  ]),
  [...BY_ENGINE, '--grep', `^(?!.*${IN_AN_ENGINE})`],
];

async function main() {
  const env = { ONCE_TIER: 'all', MOCHA_SHARED_FOLDER: scratch() };
  const words = process.argv.slice(2);
  const wanted = words[0] === '--grep' ? words.splice(0, 2)[1] : '';
  const totals = [0, 0, 0];
  const failedRuns: string[] = [];
  const queue = RUNS.values();

  async function work() {
    for (const run of queue) {
      const pattern = `^(?=.*(?:${wanted}))(?=.*${run.at(-1)})`;
      const args = ['node_modules/mocha/bin/_mocha', ...run.with(-1, pattern), ...words];
      const { code, stdout, stderr } = await runToEnd({
        command: process.execPath,
        args: () => args,
        env,
        usesNetwork: true,
      });
      const counts = /^(\d+) passed, (\d+) failed, (\d+) skipped$/m.exec(stdout);
      counts?.slice(1).forEach((count, index) => (totals[index] += Number(count)));
      if (code !== 0 || !counts) failedRuns.push(run.join(' '));
      console.log(stderr + stdout.replace(counts?.[0] ?? '', ''));
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  removeScratchFolders();

  for (const run of failedRuns) console.log(`This run failed: mocha ${run}`);
  console.log(`${totals[0]} passed, ${totals[1]} failed, ${totals[2]} skipped`);
  process.exitCode = failedRuns.length > 0 ? 1 : 0;
}

void main();
