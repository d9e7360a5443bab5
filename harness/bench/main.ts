// npm run bench -- [--write] [--engine ID ...] [name ...]
import os from 'node:os';
import { parseArgs } from 'node:util';
import { writeSection } from '../support/sections.js';
import { chooseEngines } from '../engines/groups.js';
import { markdownTable } from '../reports/markdown.js';
import { messageOf } from '../support/errors.js';
import { downloadSpeed } from './aborting.js';
import { measureOnly, withoutVerdicts } from './figures.js';
import { functionOnceSpeed } from './function-once.js';
import { growthTable } from './growth.js';
import { controllerSpeed, listenerSpeed, loadTime, peerSpeed } from './listeners.js';
import { idleCost, observingSpeed, speedOverPlainObserver } from './observing.js';
import { ponyfillSpeed, runtimeLoadTime } from './ponyfill.js';
import { soakTable } from './soak.js';

const BENCHMARKS = new Map([
  ['load', loadTime],
  ['listeners', listenerSpeed],
  ['peers', peerSpeed],
  ['controller', controllerSpeed],
  ['ponyfill', ponyfillSpeed],
  ['runtime', runtimeLoadTime],
  ['download', downloadSpeed],
  ['growth', growthTable],
  ['soak', soakTable],
  ['idle', idleCost],
  ['function-once', functionOnceSpeed],
  ['selectors', speedOverPlainObserver],
  ['observing', observingSpeed],
]);

/** The pages that show these tables. The rest is only printed. */
const PAGE_OF: Record<string, string | undefined> = {
  load: 'docs/performance.md',
  runtime: 'docs/performance.md',
  listeners: 'docs/performance.md',
  ponyfill: 'docs/performance.md',
  idle: 'docs/performance.md',
  growth: 'docs/growth.md',
  soak: 'docs/growth.md',
};
const DOCUMENTED_ENGINES = [
  'phantomjs',
  'chromium-45',
  'chromium-53',
  'chromium-80',
  'chromium-108',
  'chromium',
  'firefox',
  'node',
  'hermes',
];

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

  if (values.write) measureOnly(DOCUMENTED_ENGINES);

  const machine = `Measured on ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${os.type()} ${os.arch()}.`;
  console.log(machine);
  if (values.write) writeSection('docs/performance.md', 'machine', machine);
  for (const [name, measure] of BENCHMARKS) {
    if (positionals.length > 0 && !positionals.includes(name)) continue;
    const table = markdownTable(await measure());
    console.log(`\n${name}\n\n${table}`);
    const page = PAGE_OF[name];
    if (values.write && page) writeSection(page, name, withoutVerdicts(table));
  }
}

main().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
