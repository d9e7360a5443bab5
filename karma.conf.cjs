// `npx karma start` runs the default matrix; `--browsers` chooses the engines.
const { existsSync } = require('node:fs');
const path = require('node:path');

/** @param {import('karma').Config} config */
module.exports = (config) => {
  // In a checkout, test the sources as they are now. Karma is running out of node_modules, so that stays.
  const script = path.join(__dirname, 'scripts/set-up.cjs');
  const root = existsSync(script) ? require(script).setUp({ install: false }) : __dirname;
  require(path.join(root, 'dist/harness/karma-config.js')).configure(config);
};
