// Runs one job in any JavaScript shell. It relies on ES5, and on `print` or `console.log`.
import { OUTCOME_MARK, type ShellJob } from '../support/protocol.js';
import { prepareHost, reportTo, type Host } from './run-scripts.js';
import { supplyConsole } from './shell-console.js';
import { runRemainingTimers, supplyTimers } from './shell-timers.js';

declare const shellJob: ShellJob;

interface Shell {
  console?: { log(line: string): void };
  print?: (line: string) => void;
  quit?: (code: number) => void;
  process?: { on?(name: string, listener: (error: unknown) => void): void };
  [name: string]: unknown;
}

// oxlint-disable-next-line typescript/no-implied-eval
const resultOf = (expression: string): unknown => Function(`return ${expression}`)();

const global = resultOf('this') as Shell & Host['global'];
const { console, print, quit } = global;
// A bare V8 has a console that says nothing, and a window's `print` is for paper.
const write = (line: string): void =>
  print && !global['document'] ? print(line) : console!.log(line);
const report = (error: unknown): void => reportTo({ global }, error);

global['self'] ??= global;
// Mocha reads these.
global['location'] ??= { search: '' };
supplyConsole(global, write);
supplyTimers(global, report, shellJob.pretendsTimers);
global.process?.on?.('uncaughtException', report);
global.process?.on?.('unhandledRejection', () => {});
prepareHost({ global }, (line) => {
  write(line);
  // A shell may hold its output back until it ends.
  if (quit && line.indexOf(OUTCOME_MARK) >= 0) quit(0);
});

// The job's file ends with a loop over its scripts, which uses these.
shellJob.report = report;
shellJob.end = () => runRemainingTimers();
try {
  // Called by another name, it runs code in the global scope.
  shellJob.evaluate = resultOf('eval') as ShellJob['evaluate'];
} catch {
  // MuJS has no `eval` as a value, so the loop calls it directly.
}
