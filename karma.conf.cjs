// `once-conformance` starts Karma with a plan of its own. `npx karma start` runs the default matrix.
const { existsSync } = require('node:fs');
const path = require('node:path');

/** @param {import('karma').Config & { plan?: object }} config */
module.exports = (config) => {
  // In a checkout, test the sources as they are now.
  const setUp = path.join(__dirname, 'scripts/set-up.cjs');
  if (!config.plan && existsSync(setUp)) require(setUp);
  return require(path.join(__dirname, 'dist/harness/karma-config.js')).configure(config);
};
