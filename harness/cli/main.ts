import { loadCatalog } from '../matrix/catalog.js';
import { UsageError } from '../support/errors.js';
import { print, progress } from '../support/terminal.js';
import { engines } from './engines.js';
import { report } from './report.js';
import { run } from './run.js';
import { serve } from './serve.js';

const HELP = `once-conformance: judges addEventListener's options, EventTarget, AbortController and Function.once

  run       run the suite in browsers, server runtimes or DOM emulators
  engines   list the engines, their versions and how to get them
  serve     print an address to open on a device, and save its results
  report A.json B.json ...   merge runs

run and serve:
  --subject native|polyfill|A[,B]         what to judge: scripts, modules, TypeScript or packages;
                                          repeatable (default: native, polyfill)
  --without NAME                          remove this global first; repeatable
  --scope window|worker                   repeatable (default: window)
  --grep TEXT                             only tests with TEXT in their id or title; repeatable
  --test ID                               only the test with this id; repeatable
  --timeout SECONDS                       limit for each cell (default: 60; serve: 300)
  --out DIR                               for the reports (default: conformance-results)
run:
  --engine ID|all|legacy|current|FILE.mjs repeatable, or with commas (default: eight browsers)
  --browser 'COMMAND {url}'               a program that opens a page; repeatable
  --runtime 'COMMAND {file}'              a JavaScript shell that runs a file; repeatable
  --fail-on unexpected|broke              what gives exit code 1 (default: unexpected)
  --connect-timeout SECONDS               limit for a browser to start (default: as --timeout)
  --expect FILE                           known failures, with reasons
  --update-expectations                   make that file agree with this run
  --webdriver URL                         run on a WebDriver endpoint
  --capabilities JSON|FILE                one browser's, or a list; repeatable
  --public-host NAME                      this machine, as the remote browser knows it
serve and --webdriver:
  --host ADDRESS, --port NUMBER           where to listen (default: loopback, a free port)

Exit codes: 0 as expected, 1 unexpected results, 2 could not run.`;

const COMMANDS = new Map(Object.entries({ run, engines, serve, report }));

async function runCommand([name = '', ...args]: string[]): Promise<number> {
  if ([name, ...args].some((each) => each === '--help' || each === '-h') || name === 'help') {
    print(HELP);
    return 0;
  }
  if (name === '--version') {
    print(loadCatalog().suite.version);
    return 0;
  }
  const command = COMMANDS.get(name);
  if (command) return command(args);
  progress(`${HELP}\n`);
  throw new UsageError('the first argument must be a command');
}

export async function main(args: string[]): Promise<void> {
  try {
    process.exitCode = await runCommand(args);
  } catch (error) {
    process.exitCode = 2;
    if (error instanceof UsageError) progress(`once-conformance: ${error.message}`);
    else console.error(error);
    // Other engines may still be running.
    setTimeout(() => process.exit(), 100).unref();
  }
}
