// Lets npm fetch a tarball, so that the user's registries, tokens, proxy and CA file all apply.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { onShutdown } from '../support/shutdown.js';
import { progress } from '../support/terminal.js';
import { findExecutable } from './system.js';

const PROGRESS_MS = 1000;

/** npm's own script, where we can find it: Windows cannot start `npm.cmd` without a shell. */
function npmCommand(): [string, ...string[]] {
  const besideNode = ['.', '../lib'].map((folder) =>
    path.join(path.dirname(process.execPath), folder, 'node_modules/npm/bin/npm-cli.js'),
  );
  const script = [process.env['npm_execpath'] ?? '', ...besideNode].find(
    (file) => path.basename(file) === 'npm-cli.js' && fs.existsSync(file),
  );
  if (script) return [process.execPath, script];
  const command = findExecutable(['npm']);
  if (!command) throw new Error('npm is not installed');
  return [command];
}

/** npm shows no progress, but the tarball grows in its cache. */
function largestFileUnder(folder: string): number {
  try {
    const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return Math.max(0, ...names.map((name) => fs.statSync(path.join(folder, name)).size));
  } catch {
    return 0;
  }
}

function causeIn(output: string): string {
  const lines = output.split('\n').map((line) => line.replace(/^npm (error|ERR!) */, '').trim());
  return lines
    .filter((line) => line && !/log/i.test(line))
    .slice(0, 4)
    .join('; ');
}

/** Leaves the tarball in `folder`, and nothing in the user's npm cache. */
export async function npmPack(spec: string, megabytes: number, folder: string): Promise<void> {
  const cache = path.join(folder, 'npm');
  const [command, ...args] = npmCommand();
  const flags = ['--ignore-scripts', '--loglevel=error', '--no-update-notifier', '--no-dry-run'];
  // It starts in the user's folder, where their project's .npmrc is.
  const npm = spawn(
    command,
    [...args, 'pack', spec, `--pack-destination=${folder}`, `--cache=${cache}`, ...flags],
    { stdio: ['ignore', 'ignore', 'pipe'] },
  );
  let output = '';
  npm.stderr.on('data', (chunk) => (output += String(chunk)));

  let shown = -1;
  const show = (received: number): void => {
    if (received > shown) progress(`fetching ${spec}: ${(shown = received)} of ${megabytes} MB`);
  };
  show(0);
  const timer = setInterval(
    () => show(Math.min(megabytes, Math.floor(largestFileUnder(cache) / 1e7) * 10)),
    PROGRESS_MS,
  );
  const stop = onShutdown(async () => {
    clearInterval(timer);
    npm.kill('SIGKILL');
  });
  try {
    const [code] = (await once(npm, 'close')) as [number | null];
    if (code !== 0) throw new Error(`npm: ${causeIn(output) || `it ended with ${code}`}`);
    show(megabytes);
  } finally {
    await stop();
  }
}
