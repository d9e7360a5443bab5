// Installs the dependencies and builds, each only if its inputs have changed.
// Plain JavaScript, because it runs before anything is installed.
require('../harness/cli/starters/check-node.js')();

const { execSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const checkout = path.join(__dirname, '..');

/** @typedef {{ command: string, inputs: string[], stamp: string }} Step */

/** @type {Step} */
const INSTALL = {
  command: 'npm ci --include=dev --ignore-scripts --loglevel=error --no-audit --no-fund',
  inputs: ['package-lock.json'],
  stamp: 'node_modules/.stamp',
};

/** @type {Step} */
const INSTALL_FOR_TESTS = {
  command: `${INSTALL.command} --prefix tests/third-party`,
  inputs: ['tests/third-party/package-lock.json'],
  stamp: 'tests/third-party/node_modules/.stamp',
};

/** @type {Step} */
const BUILD = {
  command: 'npm run --silent build',
  inputs: [
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'karma.conf.cjs',
    'polyfill',
    'plugins',
    'harness',
    'scripts/causes',
    'scripts/entries.ts',
    'scripts/syntax.ts',
    'scripts/build',
    'tests/conformance',
  ],
  stamp: 'dist/.stamp',
};

/**
 * @param {string} name
 * @returns {string[]} Paths within the checkout.
 */
const filesUnder = (name) =>
  fs.statSync(path.join(checkout, name)).isDirectory()
    ? fs.readdirSync(path.join(checkout, name)).flatMap((each) => filesUnder(path.join(name, each)))
    : [name];

/** @param {Step} step */
function digestOf({ inputs }) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesUnder)) {
    hash.update(file).update(fs.readFileSync(path.join(checkout, file)));
  }
  return hash.digest('hex');
}

/**
 * @param {string} root
 * @param {Step} step
 */
function isStale(root, step) {
  const stamp = path.join(root, step.stamp);
  return !fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== digestOf(step);
}

/**
 * @param {string} root
 * @param {Step} step
 */
function runIfStale(root, step) {
  if (!isStale(root, step)) return;
  execSync(step.command, { cwd: root, stdio: ['ignore', process.stderr, process.stderr] });
  fs.writeFileSync(path.join(root, step.stamp), digestOf(step));
}

function isWritable() {
  try {
    fs.accessSync(checkout, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A checkout that we cannot write to is built in the user's cache. */
function writableCopy() {
  const { ONCE_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  const cache =
    ONCE_CACHE_DIR ||
    path.join(XDG_CACHE_HOME || path.join(os.homedir(), '.cache'), 'once-polyfill');
  const copy = path.resolve(cache, `build-${digestOf(BUILD).slice(0, 16)}`);
  console.error(`${checkout} is read-only, so it is built in ${copy}`);
  for (const file of BUILD.inputs.flatMap(filesUnder)) {
    fs.mkdirSync(path.dirname(path.join(copy, file)), { recursive: true });
    // Not copied, since a copy would be read-only too.
    fs.writeFileSync(path.join(copy, file), fs.readFileSync(path.join(checkout, file)));
  }
  return copy;
}

/**
 * @param {{ install: boolean, forTests?: boolean }} options
 * @returns {string} The folder that now holds `dist`.
 */
function setUp({ install, forTests }) {
  const steps = install ? [INSTALL, BUILD] : [BUILD];
  const needsCopy = steps.some((step) => isStale(checkout, step)) && !isWritable();
  const root = needsCopy ? writableCopy() : checkout;
  for (const step of needsCopy ? [INSTALL, BUILD] : steps) runIfStale(root, step);
  if (forTests) runIfStale(checkout, INSTALL_FOR_TESTS);
  return root;
}

module.exports = { setUp };

if (require.main === module) {
  // npm calls these when it packs, and when it has installed the dependencies of a clone or a git
  // URL. `prepare` would do for both, but npm 11 warns everyone who installs a package that has it.
  const isInstalledByNpm =
    /^(prepack|preprepare)$/.test(process.env['npm_lifecycle_event'] ?? '') &&
    fs.existsSync(path.join(checkout, 'node_modules/typescript'));
  setUp({ install: !isInstalledByNpm, forTests: process.argv.includes('--tests') });
}
