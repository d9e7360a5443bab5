// The parts of the documents that come from running browsers.
import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { collectionsScript, peerSubjects } from '../../harness/bench/peers.js';
import { engineById } from '../../harness/engines/groups.js';
import { BROWSERS } from '../../harness/engines/table.js';
import { markdownSummary, markdownTable } from '../../harness/reports/markdown.js';
import { changesIn } from '../../harness/results/changes.js';
import { mergeResults } from '../../harness/results/merge.js';
import { resultsSchema, type Results } from '../../harness/results/schema.js';
import { scoreOf, standardTests, whyEmpty } from '../../harness/results/totals.js';
import { readFormat } from '../../harness/support/files.js';
import { writeSection } from '../../harness/support/sections.js';
import { importSizesTable, sizesTable } from './sizes.js';

const OUT = 'conformance-results';
const UNPATCHED = { native: 'native' };

/** `subjects` are `--subject` arguments, by the names that the documents use. */
function run(name: string, engines: string, subjects: Record<string, string>): Results {
  const flags = Object.values(subjects).flatMap((each) => ['--subject', each]);
  const args = [
    'dist/harness/cli.js',
    'run',
    '--out',
    `${OUT}/${name}`,
    '--engine',
    engines,
    ...flags,
  ];
  // Exit code 1 only means that a peer has failures.
  const { status } = spawnSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  if (status !== 0 && status !== 1) throw new Error(`the run for ${name} could not be made`);
  const results = readFormat(`${OUT}/${name}/results.json`, 'a results file', resultsSchema);
  const names = Object.keys(subjects);
  results.cells.forEach(({ subject }, index) => (subject.id = names[index % names.length]!));
  return results;
}

function matrixTable(results: Results): string {
  const changes = changesIn(results);
  const rows = BROWSERS.map(({ id, name }) => {
    const own = results.cells.filter(({ engine }) => engine.id === id);
    const { fixed, broke } = changes.get(own[1]!) ?? {};
    const scores = own.map((cell) => whyEmpty(cell) ?? scoreOf(cell, standardTests(results.tests)));
    return [
      name,
      own[0]!.engine.version,
      String(fixed?.length ?? '-'),
      String(broke?.length ?? '-'),
      ...scores,
    ];
  });
  return markdownTable([
    ['engine', 'version', 'fixed', 'broke', 'unpatched', 'with the polyfill'],
    ...rows,
  ]);
}

/** Without the proposal, which no peer has. */
function peersTable(...runs: [Results, ...Results[]]): string {
  const merged = mergeResults(runs);
  return markdownSummary({ ...merged, tests: standardTests(merged.tests) });
}

function constructorPeers(): Results {
  const collections = collectionsScript();
  const names = [
    'event-target-shim',
    'event-target-polyfill',
    '@ungap/event-target',
    'abort-controller/polyfill',
  ];
  const peer = 'abortcontroller-polyfill';
  const subjects = (file: string): Record<string, string> => ({
    ...UNPATCHED,
    ...Object.fromEntries(names.map((name) => [name, `${collections},${name}`])),
    [peer]: `${peer}/dist/${file}`,
  });
  return mergeResults([
    run('constructors', 'qtwebkit', subjects('abortcontroller-polyfill-only')),
    run('constructors-and-fetch', 'chromium-64', subjects('polyfill-patch-fetch')),
  ]);
}

async function photographReport(folder: string): Promise<void> {
  const { launch } = await engineById('chromium').obtain();
  const shot = [
    `--screenshot=${path.resolve('docs/report.png')}`,
    '--window-size=1280,1400',
    '--hide-scrollbars',
  ];
  const page = pathToFileURL(`${folder}/index.html`).href;
  execFileSync(
    launch!.command,
    [...launch!.args, `--user-data-dir=${folder}/profile`, ...shot, page],
    { stdio: 'ignore' },
  );
}

export async function writeMeasuredDocuments(): Promise<void> {
  writeSection(
    'README.md',
    'matrix',
    matrixTable(run('matrix', 'all', { ...UNPATCHED, polyfill: 'polyfill' })),
  );
  await photographReport(`${OUT}/matrix`);
  const tables = {
    options: peersTable(
      run('options', 'phantomjs,qtwebkit,chromium-64', { ...UNPATCHED, ...peerSubjects() }),
      run('zone', 'chromium', {
        ...UNPATCHED,
        'zone.js': 'node_modules/zone.js/bundles/zone.umd.js',
      }),
    ),
    constructors: peersTable(constructorPeers()),
    runtimes: peersTable(
      run('runtimes', 'node,bun,deno,workerd,jsdom,happy-dom', UNPATCHED),
      run('shells', 'hermes,quickjs,jsc,react-native,react-native-0.81', {
        ...UNPATCHED,
        polyfill: 'polyfill',
      }),
    ),
  };
  for (const [name, table] of Object.entries(tables)) writeSection('docs/peers.md', name, table);
  writeSection('docs/performance.md', 'sizes', sizesTable());
  writeSection('docs/moving.md', 'sizes', importSizesTable());
}
