// `npm start`: sets the project up, and runs the suite.
const { setUp } = require('./set-up.cjs');
const { spawn } = require('node:child_process');
const path = require('node:path');

const cli = path.join(setUp({ install: true }), 'dist/harness/cli.js');
const run = spawn(process.execPath, [cli, 'run', ...process.argv.slice(2)], { stdio: 'inherit' });
// The command has browsers to end before it goes.
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
  process.on(signal, () => run.kill(signal));
}
run.on('exit', (code) => (process.exitCode = code ?? 2));
