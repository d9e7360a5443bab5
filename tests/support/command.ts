import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { split } from 'shlex';
import { startChild } from '../../harness/support/child.js';
import { scratch } from './scratch.js';

export const CLI = path.resolve('dist/harness/cli.js');
export const REPORTS = ['results.json', 'junit.xml', 'results.md', 'index.html'];

export function start(command: string, args: string[], { cwd = scratch(), env = {} } = {}) {
  const { process: child, stop } = startChild({
    command,
    args: () => args,
    cwd,
    env,
    usesNetwork: true,
  });
  child.stdin!.end();
  // Whatever it has left running would keep the pipes open.
  child.on('exit', () => void stop());
  let [stdout, stderr] = ['', ''];
  child.stdout!.on('data', (chunk) => (stdout += chunk));
  child.stderr!.on('data', (chunk) => (stderr += chunk));
  const read = (name: string) => readFileSync(path.join(cwd, 'conformance-results', name), 'utf8');
  const results = () => JSON.parse(read('results.json'));
  const ended = once(child, 'close').then(([code]) => ({
    code,
    stdout,
    stderr,
    output: stdout + stderr,
    cwd,
    read,
    results,
  }));

  async function waitForOutput(pattern: RegExp) {
    for (let tries = 0; !pattern.test(stdout + stderr); tries++) {
      const isOver = (await Promise.race([ended, sleep(50)])) || tries > 2000;
      if (isOver && !pattern.test(stdout + stderr)) {
        child.kill();
        throw new Error(`it never printed ${pattern}:\n${stdout}${stderr}`);
      }
    }
    return pattern.exec(stdout + stderr)!;
  }
  return { child, ended, waitForOutput, read, results };
}

/** Takes its arguments as a shell's line, or as a list. */
export const startCli = (args: string | string[], options?) =>
  start(process.execPath, [CLI, ...(Array.isArray(args) ? args : split(args))], options);
export const cli = (args: string | string[], options?) => startCli(args, options).ended;

/** Runs a command that must succeed, and returns what it printed. */
export async function succeed(command: string, args: string[], cwd: string) {
  const { code, stdout, output } = await start(command, args, { cwd }).ended;
  if (code !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${code}:\n${output}`);
  return stdout;
}
