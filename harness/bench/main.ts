// npm run bench -- [--write] [name ...]
import os from 'node:os';
import { parseArgs } from 'node:util';
import { writeSection } from '../../scripts/docs/sections.js';
import { markdownTable } from '../reports/markdown.js';
import { messageOf } from '../support/errors.js';
import { functionOnceSpeed } from './function-once.js';
import { listenerGrowth, listenerSpeed } from './listeners.js';
import { selectorSpeed } from './selectors.js';

const BENCHMARKS = new Map([
  ['listeners', listenerSpeed],
  ['growth', listenerGrowth],
  ['function-once', functionOnceSpeed],
  ['selectors', selectorSpeed],
]);

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { write: { type: 'boolean' } },
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !BENCHMARKS.has(name));
  if (unknown)
    throw new Error(`no benchmark "${unknown}"; choose from ${[...BENCHMARKS.keys()].join(', ')}`);

  const machine = `Measured on ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${os.type()} ${os.arch()}.`;
  console.log(machine);
  if (values.write) writeSection('docs/performance.md', 'machine', machine);
  for (const [name, measure] of BENCHMARKS) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    const table = markdownTable(await measure());
    console.log(`\n${name}\n\n${table}`);
    if (values.write) writeSection('docs/performance.md', name, table);
  }
}

main().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
