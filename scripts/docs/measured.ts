// The parts of the documents that come from running browsers.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { collectionsScript, peerSubjects } from '../../harness/bench/peers.js';
import { engineById } from '../../harness/engines/groups.js';
import { markdownTable } from '../../harness/reports/markdown.js';
import { comparisonsIn, type Comparison } from '../../harness/results/changes.js';
import { resultsSchema, type Cell } from '../../harness/results/schema.js';
import { scoreOf, standardTests } from '../../harness/results/totals.js';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { runToEnd } from '../../harness/support/child.js';
import { readFormat } from '../../harness/support/files.js';
import { writeSection } from '../../harness/support/sections.js';
import { importSizesTable, sizesTable } from './sizes.js';

const OUT = 'conformance-results';
const OURS = { polyfill: 'polyfill' };
const IN_README = [
  'phantomjs',
  'chromium-53',
  'chromium-80',
  'chromium-108',
  'firefox-68',
  'chromium',
];

/** `subjects` are `--subject` arguments, by the names that the documents use. Each runs beside the unpatched engine. */
async function run(
  name: string,
  engines: string,
  subjects: Record<string, string>,
): Promise<Comparison[]> {
  const all = Object.entries({ native: 'native', ...subjects });
  const flags = all.flatMap(([, each]) => ['--subject', each]);
  const args = ['dist/harness/cli.js', 'run', `--out=${OUT}/${name}`, `--engine=${engines}`];
  const { code, stderr } = await runToEnd({
    command: process.execPath,
    args: () => [...args, ...flags],
    usesNetwork: true,
  });
  // Exit code 1 only means that a peer has failures.
  if (code !== 0 && code !== 1) throw new Error(stderr);
  const results = readFormat(`${OUT}/${name}/results.json`, 'a results file', resultsSchema);
  const empty = results.cells.find((cell) => cell.results.length === 0);
  if (empty) throw new Error(`${empty.engine.id} did not run ${empty.subject.id}`);
  results.cells.forEach(({ subject }, index) => (subject.id = all[index % all.length]![0]));
  return comparisonsIn(results);
}

function scoresTable(comparisons: Comparison[]): string {
  const standard = standardTests(loadCatalog().tests);
  const nameOf = ({ engine: { id, version } }: Cell): string => {
    const name = engineById(id).name.replace(', in Hermes', '');
    return /\d/.test(name)
      ? name
      : `${name} ${/^(chromium|firefox)$/.test(id) ? parseInt(version) : version}`;
  };
  return markdownTable([
    ['engine', 'unpatched', 'polyfilled', 'fixed', 'broke'],
    ...comparisons.map(({ cell, baseline, fixed, broke }) => [
      nameOf(cell),
      ...(baseline
        ? [
            scoreOf(baseline, standard),
            scoreOf(cell, standard),
            String(fixed!.length),
            String(broke!.length),
          ]
        : [scoreOf(cell, standard)]),
    ]),
  ]);
}

async function peersTable(): Promise<string> {
  const collections = collectionsScript();
  const names = [
    'event-target-shim',
    'event-target-polyfill',
    '@ungap/event-target',
    'abort-controller/polyfill',
  ];
  const constructors = (file: string): Record<string, string> => ({
    ...Object.fromEntries(names.map((name) => [name, `${collections},${name}`])),
    'abortcontroller-polyfill': `abortcontroller-polyfill/dist/${file}`,
  });
  const comparisons = [
    ...(await run('peers-in-qtwebkit', 'qtwebkit', {
      ...peerSubjects(),
      ...constructors('abortcontroller-polyfill-only'),
    })),
    ...(await run('peers-in-chromium-64', 'chromium-64', {
      ...peerSubjects(),
      ...constructors('polyfill-patch-fetch'),
    })),
    ...(await run('zone', 'chromium', { 'zone.js': 'node_modules/zone.js/bundles/zone.umd.js' })),
  ];
  const engines = [...new Set(comparisons.map(({ cell }) => cell.engine.id))];
  const subjects = [...new Set(comparisons.map(({ cell }) => cell.subject.id))];
  function changesOf(subject: string, engine: string): string {
    const found = comparisons.find(
      ({ cell }) => cell.subject.id === subject && cell.engine.id === engine,
    );
    if (!found) return '';
    return found.cell.changedNothing
      ? 'no change'
      : `fixed ${found.fixed!.length}, broke ${found.broke!.length}`;
  }
  return markdownTable([
    ['subject', ...engines],
    ...subjects.map((subject) => [
      `\`${subject}\``,
      ...engines.map((engine) => changesOf(subject, engine)),
    ]),
  ]);
}

async function photographReport(folder: string): Promise<void> {
  const { command, args, env } = (await engineById('chromium').obtain()).launch!;
  const shot = [
    `--screenshot=${path.resolve('docs/report.png')}`,
    '--window-size=1280,790',
    '--hide-scrollbars',
  ];
  const page = pathToFileURL(`${folder}/index.html`).href;
  const flags = args.filter((flag) => !flag.startsWith('--remote-debugging'));
  const { code, stderr } = await runToEnd(
    { command, env, args: (profile) => [...flags, `--user-data-dir=${profile}`, ...shot, page] },
    60,
  );
  if (code !== 0) throw new Error(stderr);
}

export async function writeMeasuredDocuments(): Promise<void> {
  const browsers = await run('browsers', 'all', OURS);
  writeSection(
    'README.md',
    'matrix',
    scoresTable(browsers.filter(({ cell }) => IN_README.includes(cell.engine.id))),
  );
  await photographReport(`${OUT}/browsers`);
  const runtimes = [
    ...(await run(
      'shells',
      'hermes,quickjs,jsc,react-native-0.81,react-native-0.86,react-native,expo',
      OURS,
    )),
    ...(await run('runtimes', 'node,bun,deno,workerd,jsdom,happy-dom', {})),
  ];
  const tables = {
    browsers: scoresTable(browsers),
    runtimes: scoresTable(runtimes),
    peers: await peersTable(),
  };
  for (const [name, table] of Object.entries(tables)) writeSection('docs/peers.md', name, table);
  writeSection('docs/performance.md', 'sizes', sizesTable());
  writeSection('docs/moving.md', 'sizes', importSizesTable());
}
