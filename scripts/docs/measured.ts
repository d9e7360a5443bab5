// The parts of the documents that come from running browsers.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { peerSubjects } from '../../harness/bench/peers.js';
import { chromiumFlags } from '../../harness/engines/chromium.js';
import { engineById } from '../../harness/engines/groups.js';
import { browserIds, BROWSERS } from '../../harness/engines/table.js';
import { markdownSummary, markdownTable } from '../../harness/reports/markdown.js';
import { mergeResults } from '../../harness/results/merge.js';
import { resultsSchema, type Results } from '../../harness/results/schema.js';
import { scoreOf, standardTests, whyEmpty } from '../../harness/results/totals.js';
import { readFormat } from '../../harness/support/files.js';
import { writeSection } from './sections.js';

const OUT = 'conformance-results';

function run(name: string, engines: string[], subjects: string[]): Results {
  const flags = [
    ...engines.flatMap((id) => ['--engine', id]),
    ...subjects.flatMap((each) => ['--subject', each]),
  ];
  const args = ['dist/harness/cli.js', 'run', '--out', `${OUT}/${name}`, ...flags];
  // Exit code 1 only means that a peer has failures.
  const { status } = spawnSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });
  if (status !== 0 && status !== 1) throw new Error(`the run for ${name} could not be made`);
  return readFormat(`${OUT}/${name}/results.json`, 'a results file', resultsSchema);
}

function matrixTable({ cells, tests }: Results): string {
  const rows = BROWSERS.map(({ id, name }) => {
    const own = cells.filter(({ engine }) => engine.id === id);
    const scores = (group: Results['tests']): string[] =>
      own.map((cell) => whyEmpty(cell) ?? scoreOf(cell, group));
    const proposal = scores(tests.filter((test) => test.proposal)).join(' → ');
    return [name, own[0]!.engine.version, ...scores(standardTests(tests)), proposal];
  });
  return markdownTable([
    ['engine', 'version', 'unpatched', 'with the polyfill', '`Function.once` (a proposal)'],
    ...rows,
  ]);
}

function peersTable(): string {
  const legacy = browserIds('legacy');
  const peers = peerSubjects();
  const inLegacy = run('peers', legacy, Object.values(peers));
  const names = Object.keys(peers);
  inLegacy.cells.forEach(({ subject }, index) => (subject.id = names[index % names.length]!));
  const zone = run('zone', ['chromium'], ['node_modules/zone.js/bundles/zone.umd.js']);
  return markdownSummary(
    mergeResults([inLegacy, run('emulators', ['node', 'jsdom', 'happy-dom'], ['native']), zone]),
  );
}

const sizesTable = (): string =>
  markdownTable([
    ['file', 'bytes gzipped'],
    ...readdirSync('dist')
      .filter((name) => name.endsWith('.min.js'))
      .map((name) => [
        `\`${name}\``,
        String(gzipSync(readFileSync(`dist/${name}`), { level: 9 }).length),
      ]),
  ]);

async function photographReport(): Promise<void> {
  run('picture', ['phantomjs', 'chromium-64', 'chromium-80', 'firefox'], ['native', 'polyfill']);
  const { launch } = await engineById('chromium').obtain();
  const page = pathToFileURL(`${OUT}/picture/index.html`).href;
  const shot = [
    `--screenshot=${path.resolve('docs/report.png')}`,
    '--window-size=1380,1000',
    '--hide-scrollbars',
  ];
  execFileSync(
    launch!.command,
    [...chromiumFlags(), `--user-data-dir=${OUT}/picture/profile`, ...shot, page],
    { stdio: 'ignore' },
  );
}

export async function writeMeasuredDocuments(): Promise<void> {
  writeSection(
    'README.md',
    'matrix',
    matrixTable(run('matrix', browserIds(), ['native', 'polyfill'])),
  );
  writeSection('docs/peers.md', 'peers', peersTable());
  writeSection('docs/performance.md', 'sizes', sizesTable());
  await photographReport();
}
