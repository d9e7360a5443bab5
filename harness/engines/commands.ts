// Engines that the user names by the command that starts them.
import path from 'node:path';
import { split } from 'shlex';
import { UsageError } from '../support/errors.js';
import type { Command, Engine } from './engine.js';

const PLACEHOLDERS = { browser: '{url}', runtime: '{file}' };

function splitCommand(flag: string, text: string): string[] {
  try {
    return split(text);
  } catch {
    throw new UsageError(`--${flag}: a quote is never closed, or a backslash ends the command`);
  }
}

/** Each is known as `browser:NAME` or `runtime:NAME`, so that it is never taken for one of our table. */
export function commandEngines(kind: keyof typeof PLACEHOLDERS, texts: string[] = []): Engine[] {
  const placeholder = PLACEHOLDERS[kind];
  const counts = new Map<string, number>();
  return texts.map((text) => {
    const [program, ...args] = splitCommand(kind, text);
    if (!program || !args.some((each) => each.includes(placeholder)))
      throw new UsageError(`--${kind} takes a command with ${placeholder} among its arguments`);
    const name = path.basename(program);
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    const command: Command = {
      program,
      argsFor: (value) => args.map((each) => each.split(placeholder).join(value)),
    };
    return {
      id: `${kind}:${name}${count > 1 ? `-${count}` : ''}`,
      name,
      kind: kind === 'browser' ? 'legacy' : 'emulated',
      peers: [],
      howToGet: text,
      flags: [`--${kind}`, text],
      obtain: () => ({ version: 'unknown', [kind === 'browser' ? 'opener' : 'shell']: command }),
    };
  });
}
