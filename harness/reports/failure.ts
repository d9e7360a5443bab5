// What a reader needs in order to fix one failure.
import path from 'node:path';
import { join } from 'shlex';
import { changesIn } from '../results/changes.js';
import type { Cell, Result, Results, Test } from '../results/schema.js';
import { inPackage } from '../support/paths.js';

/** The command that runs one test of a cell again. */
export type Rerun = (cell: Cell, test: string) => string;

/** The command is on nobody's PATH. */
function program(): string {
  const file = inPackage('dist/harness/cli.js');
  const near = path.relative('.', file);
  return near.startsWith('..') ? file : near;
}

/** For the reports in `folder`, which the command leaves alone. */
export function rerunFor(results: Results, folder: string): Rerun {
  const compared = changesIn(results);
  return (cell, test) => {
    const { command = [], scope, without = [] } = cell;
    const words = [
      'node',
      program(),
      // What a subject broke shows only beside the unpatched engine.
      ...command.toSpliced(-2, 0, ...(compared.has(cell) ? ['--subject', 'native'] : [])),
      ...(scope === 'window' ? [] : ['--scope', scope]),
      ...without.flatMap((name) => ['--without', name]),
      '--test',
      test,
      '--out',
      path.join(folder, 'again'),
    ];
    return join(words);
  };
}

export const stepsOf = ({ steps }: Test): string[] =>
  steps.map(({ title, url }) => `step: ${title.replaceAll('`', '')} (${url})`);

/** The message of a failed assertion has the values that were expected and found. */
export const failureDetails = (cell: Cell, test: Test, result: Result, rerun: Rerun): string[] => [
  `test: ${test.title}`,
  `expected: ${result.reason ? `no pass, because: ${result.reason}` : 'a pass'}`,
  `happened: ${[result.status, result.message].filter(Boolean).join(': ')}`,
  ...stepsOf(test),
  `again: ${rerun(cell, test.id)}`,
];
