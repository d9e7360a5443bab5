import { Command, CommanderError, type Option } from 'commander';
import { UsageError } from '../support/errors.js';
import { readJson } from '../support/files.js';
import { inPackage } from '../support/paths.js';
import { progress } from '../support/terminal.js';
import { engines } from './engines.js';
import { OUT_FLAG } from './flags.js';
import { report } from './report.js';
import { run, RUN_FLAGS } from './run.js';
import { serve, SERVE_FLAGS } from './serve.js';

/** Commander would quote the whole word, which may be part of an address or of capabilities. */
function refuse(word: string): never {
  const [flag] = /^--?[\w-]*/.exec(word) ?? [];
  const shown = /^[a-z][a-z.-]{0,19}$/.test(word)
    ? `'${word}'`
    : '(not shown, since it may hold a key)';
  const problem = flag ? `Unknown option '${flag}'` : `Unexpected argument ${shown}`;
  throw new UsageError(`${problem}\nSee once-conformance --help.`);
}

function createProgram(): Command {
  const { version } = readJson(inPackage('package.json')) as { version: string };
  const program = new Command('once-conformance')
    .description(
      "Judges addEventListener's options, EventTarget, AbortController and Function.once.",
    )
    .version(version, '--version')
    .helpCommand(true)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ outputError() {} });

  function add(
    usage: string,
    help: string,
    flags: Option[],
    action: (values: never, files: string[]) => Promise<number>,
  ): void {
    const command = program.command(usage).description(help);
    flags.forEach((flag) => command.addOption(flag));
    command.allowUnknownOption().allowExcessArguments();
    command.action(async () => {
      const takesFiles = command.registeredArguments.length > 0;
      const stray = command.args.find((word) => !takesFiles || word.startsWith('-'));
      if (stray !== undefined) refuse(stray);
      process.exitCode = await action(command.opts(), command.args);
    });
    if (flags.length > 0) program.addHelpText('after', () => `\n${command.helpInformation()}`);
  }
  add('run', 'Run the suite in browsers, server runtimes or DOM emulators.', RUN_FLAGS, run);
  add('engines', 'List the engines, their versions and how to get them.', [], engines);
  add('serve', 'Print an address to open on a device, and save its results.', SERVE_FLAGS, serve);
  add('report [FILES...]', 'Merge the results of several runs.', [OUT_FLAG], report);

  return program
    .addHelpText('afterAll', '\nExit codes: 0 as expected, 1 unexpected results, 2 could not run.')
    .allowUnknownOption()
    .allowExcessArguments()
    .action(() => {
      program.outputHelp({ error: true });
      throw new UsageError('the first argument must be a command');
    });
}

export async function main(args: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    // It has printed the help or the version.
    if (error instanceof CommanderError && error.exitCode === 0) return;
    process.exitCode = 2;
    if (error instanceof UsageError || error instanceof CommanderError)
      progress(`once-conformance: ${error.message}`);
    else console.error(error);
    // Other engines may still be running.
    setTimeout(() => process.exit(), 100).unref();
  }
}
