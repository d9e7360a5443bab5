// Runs one job in any JavaScript shell. It relies on ES5, and on `print` or `console.log`.
import { OUTCOME_MARK, type RuntimeJob } from '../support/protocol.js';
import { reportTo, runScripts, type Host } from './run-scripts.js';
import { supplyConsole } from './shell-console.js';
import { runRemainingTimers, supplyTimers } from './shell-timers.js';

declare const runtimeJob: RuntimeJob;

interface Shell {
  console?: { log(line: string): void };
  print?: (line: string) => void;
  quit?: (code: number) => void;
  process?: { on?(name: string, listener: (error: unknown) => void): void };
  [name: string]: unknown;
}

// Called by another name, it runs code in the global scope.
// oxlint-disable-next-line no-eval
const evaluate = eval;
const global = evaluate('this') as Shell & Host['global'];
const host: Host = { global, evaluate };
const { console, print, quit } = global;
// A bare V8 has a console that says nothing, and a window's `print` is for paper.
const write = (line: string): void =>
  print && !global['document'] ? print(line) : console!.log(line);

global['self'] ??= global;
// Mocha reads these.
global['location'] ??= { search: '' };
supplyConsole(global, write);
supplyTimers(global, (error) => reportTo(host, error));
global.process?.on?.('uncaughtException', (error) => reportTo(host, error));
global.process?.on?.('unhandledRejection', () => {});

runScripts(host, runtimeJob, (line) => {
  write(line);
  // A shell may hold its output back until it ends.
  if (quit && line.indexOf(OUTCOME_MARK) >= 0) quit(0);
});
runRemainingTimers();
