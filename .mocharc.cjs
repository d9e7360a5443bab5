// Most tests run a function in many engines. To start each engine once, and to keep few open at a
// time, Mocha gets one file for each engine, which takes that engine's tests from several folders.
require('tsx/cjs');
const { engineFiles } = require('./tests/support/by-engine.ts');

const filesIn = (folder) => [`tests/${folder}/*.test.ts`];

module.exports = {
  require: ['tsx/cjs', 'tests/support/hooks.ts'],
  // The longest come first, so that no worker is left alone at the end.
  spec: [
    ...filesIn('package'),
    ...engineFiles(),
    ...['mutants', 'harness', 'docs'].flatMap(filesIn),
  ],
  reporter: 'tests/support/reporter.cjs',
  parallel: true,
  // More than the cores, because many tests wait for a time limit.
  jobs: 4,
  timeout: 300_000,
  slow: 20_000,
  'forbid-only': true,
};
