// Installs the dependencies and builds, each only if its inputs have changed.
// Plain JavaScript, because it runs before anything is installed.
const { execSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');

/**
 * @param {string} file
 * @returns {string[]}
 */
const filesUnder = (file) =>
  fs.statSync(file).isDirectory()
    ? fs.readdirSync(file).flatMap((name) => filesUnder(path.join(file, name)))
    : [file];

/**
 * @param {string} command
 * @param {string[]} inputs
 * @param {string} stampFile
 */
function runIfStale(command, inputs, stampFile) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap((input) => filesUnder(path.join(root, input)))) {
    hash.update(path.relative(root, file)).update(fs.readFileSync(file));
  }
  const digest = hash.digest('hex');
  const stamp = path.join(root, stampFile);
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === digest) return;
  execSync(command, { cwd: root, stdio: ['ignore', process.stderr, process.stderr] });
  fs.writeFileSync(stamp, digest);
}

// `npx karma start` is running out of node_modules, so that must stay in place.
if (require.main === module) {
  runIfStale('npm ci --include=dev --ignore-scripts', ['package-lock.json'], 'node_modules/.stamp');
}
runIfStale(
  'npm run --silent build',
  [
    'package.json',
    'package-lock.json',
    'polyfill',
    'harness',
    'scripts/build',
    'tests/conformance',
  ],
  'dist/.stamp',
);
