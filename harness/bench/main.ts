// npm run bench -- [--write] [--engine ID ...] [name ...]
import os from 'node:os';
import { parseArgs } from 'node:util';
import { writeSection } from '../support/sections.js';
import { chooseEngines } from '../engines/groups.js';
import { markdownTable } from '../reports/markdown.js';
import { messageOf } from '../support/errors.js';
import { measureOnly, withoutVerdicts } from './figures.js';
import { growthTable } from './growth.js';
import { idleCost } from './idle.js';
import { listenerSpeed, loadTime } from './listeners.js';
import { ponyfillSpeed, runtimeLoadTime } from './ponyfill.js';
import { soakTable } from './soak.js';

/** Each makes the table of its name in this page. */
const BENCHMARKS = new Map([
  ['load', { measure: loadTime, page: 'docs/performance.md' }],
  ['listeners', { measure: listenerSpeed, page: 'docs/performance.md' }],
  ['ponyfill', { measure: ponyfillSpeed, page: 'docs/performance.md' }],
  ['runtime', { measure: runtimeLoadTime, page: 'docs/performance.md' }],
  ['idle', { measure: idleCost, page: 'docs/performance.md' }],
  ['growth', { measure: growthTable, page: 'docs/growth.md' }],
  ['soak', { measure: soakTable, page: 'docs/growth.md' }],
]);

async function main(): Promise<void> {
  // Speed is that of the collector that QtWebKit ships with, which its host otherwise turns off.
  process.env.JSC_useGenerationalGC ??= '1';
  const { values, positionals } = parseArgs({
    options: { write: { type: 'boolean' }, engine: { type: 'string', multiple: true } },
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !BENCHMARKS.has(name));
  if (unknown)
    throw new Error(`no benchmark "${unknown}"; choose from ${[...BENCHMARKS.keys()].join(', ')}`);

  if (values.engine) {
    if (values.write)
      throw new Error('--write replaces whole tables, so it cannot go with --engine');
    measureOnly(chooseEngines(values.engine).engines.map(({ id }) => id));
  }

  const machine = `Measured on ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${os.type()} ${os.arch()}.`;
  console.log(machine);
  if (values.write) writeSection('docs/performance.md', 'machine', machine);
  for (const [name, { measure, page }] of BENCHMARKS) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    const table = markdownTable(await measure());
    console.log(`\n${name}\n\n${table}`);
    if (values.write) writeSection(page, name, withoutVerdicts(table));
  }
}

main().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
