// `npx mocha` runs what `npm test` does, and `npx mocha FILE` runs all of that file. See CONTRIBUTING.md.
require('./scripts/set-up.cjs').setUp({ install: false, forTests: true });

const namesFiles = process.argv.some((word) =>
  /\.test\.ts$|^(\.[\\/])?tests[\\/]?[\w-]*[\\/]?$/.test(word),
);
if (namesFiles) process.env.ONCE_TIER ??= 'all';

// The longest come first, so that no worker is left alone at the end.
const FOLDERS =
  'package suite differential mutants harness neighbours lookalikes helpers polyfill docs';

module.exports = {
  require: ['tsx/cjs', 'tests/support/hooks.ts'],
  extension: ['test.ts'],
  spec: namesFiles ? [] : FOLDERS.split(' ').map((folder) => `tests/${folder}`),
  reporter: 'tests/support/reporter.cjs',
  // More than two cores would suggest, because many tests wait for a time limit.
  ...(!namesFiles && { parallel: true, jobs: 4 }),
  timeout: 300_000,
  slow: 20_000,
  // A test that has timed out may have left something open.
  exit: true,
  'forbid-only': true,
};
