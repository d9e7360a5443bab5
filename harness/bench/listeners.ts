import { browserIds } from '../engines/table.js';
import { scoreOf, standardTests, whyEmpty } from '../results/totals.js';
import { loadCatalog } from '../matrix/catalog.js';
import { runCell } from '../matrix/cell.js';
import { loadSubjects, type Subject } from '../matrix/subjects.js';
import type { Runner } from '../sessions/runner.js';
import { es5Page, judged, median, ratios, rowsFrom, times } from './figures.js';
import type { ListenerBench } from './page/listeners.js';
import type { Samples } from './page/timing.js';
import { peerSubjects } from './peers.js';

const LEGACY = browserIds('legacy');
const OURS = 'once-polyfill';

const LOADS = [
  { load: 'dispatch', size: 10, title: 'dispatch', target: 1.1 },
  { load: 'addRemove', size: 10, title: 'add and remove', target: 2.5 },
  { load: 'once', size: 1, title: '`once`, then fire', target: 2 },
];

const GROWTH_LOADS = {
  addRemove: 'plain, one target',
  once: '`once`, one target',
  signal: 'one signal',
};

function subjectsByName(names: string[]): Record<string, Subject> {
  const all: Record<string, string> = { engine: 'native', [OURS]: 'polyfill', ...peerSubjects() };
  return Object.fromEntries(names.map((name) => [name, loadSubjects([all[name]!])[0]!]));
}

/** In a new browser, because what an earlier page left on the heap slows whoever allocates. */
async function timeLoad(
  runner: Runner,
  subjects: Record<string, Subject>,
  bench: Omit<ListenerBench, 'contenders'>,
): Promise<Samples> {
  const loads = es5Page('listener-loads').code;
  const contenders = Object.fromEntries(
    Object.entries(subjects).map(([name, { files }]) => [
      name,
      [...files.map(({ code }) => code), loads],
    ]),
  );
  await runner.close();
  return runner.run({
    scripts: [es5Page('listeners')],
    input: { ...bench, contenders },
  }) as Promise<Samples>;
}

export async function listenerSpeed(): Promise<string[][]> {
  const subjects = subjectsByName([
    'engine',
    OURS,
    'dom4',
    'eventlistener-polyfill',
    'webcomponents',
  ]);
  const tests = standardTests(loadCatalog().tests);

  const rows = await rowsFrom(LEGACY, async (runner) => {
    const table = new Map<string, string[]>();
    for (const [name, subject] of Object.entries(subjects)) {
      const cell = await runCell(runner, subject, 'window', tests);
      table.set(name, [
        name === 'engine' ? 'unpatched' : name,
        whyEmpty(cell) ?? scoreOf(cell, tests),
      ]);
    }
    for (const { load, size, target } of LOADS) {
      for (const [name, row] of table) {
        // Peers that share a page slow each other, so each meets the engine alone.
        const pair = { engine: subjects['engine']!, [name]: subjects[name]! };
        const samples = await timeLoad(runner, pair, { load, sizes: [size], rounds: 15 });
        const ratio = median(ratios(samples[`${name} ${size}`]!, samples[`engine ${size}`]!));
        row.push(name === OURS ? judged(ratio, target) : times(ratio));
      }
    }
    return [...table.values()];
  });
  return [
    [
      'engine',
      'subject',
      'conformance',
      ...LOADS.map(({ title, target }) => `${title} (target ${target}×)`),
    ],
    ...rows,
  ];
}

export async function listenerGrowth(): Promise<string[][]> {
  const subjects = subjectsByName(['engine', OURS]);
  const rows = await rowsFrom(LEGACY, async (runner) => {
    const table: string[][] = [];
    for (const [load, title] of Object.entries(GROWTH_LOADS)) {
      const samples = await timeLoad(runner, subjects, { load, sizes: [1000, 10_000], rounds: 5 });
      const growthOf = (name: string): number[] =>
        ratios(samples[`${name} 10000`]!, samples[`${name} 1000`]!);
      const [ours, engines] = [growthOf(OURS), growthOf('engine')];
      table.push([
        title,
        times(median(engines)),
        times(median(ours)),
        judged(median(ratios(ours, engines)), 1),
      ]);
    }
    return table;
  });
  return [
    ['engine', 'listeners', "the engine's growth", 'ours', "ours over the engine's (target 1×)"],
    ...rows,
  ];
}
