import { browserIds } from '../engines/table.js';
import { loadSubjects, type Subject } from '../matrix/subjects.js';
import { checked } from '../sessions/job.js';
import type { Runner } from '../sessions/runner.js';
import { es5Page, figureOf, judged, ratios, rowsFrom, withSpread, type Figure } from './figures.js';
import type { ListenerBench } from './page/listeners.js';
import type { Samples } from './page/timing.js';
import { peerSubjects } from './peers.js';

const OURS = 'once-polyfill';
const CONTROLLER_PEER = 'abortcontroller-polyfill';

const OLD_WEBKIT = ['phantomjs', 'qtwebkit'];
const WITHOUT_CONTROLLER = [
  ...OLD_WEBKIT,
  ...[45, 49, 53, 56, 64].map((version) => `chromium-${version}`),
];
const MEASURED = [...WITHOUT_CONTROLLER, 'chromium-80'];

const LOADS = [
  { load: 'dispatch', size: 10, title: 'dispatch', target: 1.1 },
  { load: 'addRemove', size: 1, title: 'add and remove', target: 1.6, inPhantomjs: 2.5 },
  { load: 'once', size: 1, title: '`once`, then fire', target: 2 },
  { load: 'render', size: 20_000, title: 'new elements', target: 2.5 },
];

async function subjectsByName(names: string[]): Promise<Record<string, Subject>> {
  const all: Record<string, string> = {
    engine: 'native',
    [OURS]: 'polyfill',
    [CONTROLLER_PEER]: `node_modules/${CONTROLLER_PEER}/dist/abortcontroller-polyfill-only.js`,
    ...peerSubjects(),
  };
  const venues = { browsers: true, oldSyntax: true, runtimes: false };
  const subjects = await loadSubjects(
    names.map((name) => all[name]!),
    venues,
  );
  return Object.fromEntries(names.map((name, index) => [name, subjects[index]!]));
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
    scripts: checked('the benchmark', es5Page('listeners')),
    input: { ...bench, contenders },
  }) as Promise<Samples>;
}

/** Peers that share a page slow each other, so each pair meets alone. */
async function ratioOf(
  runner: Runner,
  name: string,
  to: string,
  load: string,
  size = 1,
): Promise<Figure> {
  const samples = await timeLoad(runner, await subjectsByName([to, name]), {
    load,
    sizes: [size],
    rounds: 15,
  });
  return figureOf(ratios(samples[`${name} ${size}`]!, samples[`${to} ${size}`]!));
}

export async function listenerSpeed(): Promise<string[][]> {
  const rows = await rowsFrom(MEASURED, async (runner) => {
    const row: string[] = [];
    for (const { load, size, target, inPhantomjs = target } of LOADS) {
      const figure = await ratioOf(runner, OURS, 'engine', load, size);
      row.push(judged(figure, runner.engine.id === 'phantomjs' ? inPhantomjs : target));
    }
    return [row];
  });
  return [['engine', ...LOADS.map(({ title }) => title)], ...rows];
}

/** In the engines where the peers do anything. */
export async function peerSpeed(): Promise<string[][]> {
  const loads = LOADS.slice(1, 3);
  const rows = await rowsFrom(OLD_WEBKIT, async (runner) => {
    const table: string[][] = [];
    for (const name of ['dom4', 'eventlistener-polyfill', 'webcomponents']) {
      const row = [name];
      for (const { load } of loads)
        row.push(withSpread(await ratioOf(runner, name, 'engine', load)));
      table.push(row);
    }
    return table;
  });
  return [['engine', 'peer', ...loads.map(({ title }) => title)], ...rows];
}

export async function controllerSpeed(): Promise<string[][]> {
  const rows = await rowsFrom(WITHOUT_CONTROLLER, async (runner) => [
    [withSpread(await ratioOf(runner, OURS, CONTROLLER_PEER, 'controller'))],
  ]);
  return [['engine', `ours over ${CONTROLLER_PEER}`], ...rows];
}

async function timeLoading(runner: Runner, names: string[]): Promise<Samples> {
  const subjects = Object.entries(await subjectsByName(names));
  const input = Object.fromEntries(subjects.map(([name, { files }]) => [name, files[0]!.code]));
  return runner.run({ scripts: [es5Page('load-time')], input }) as Promise<Samples>;
}

export async function loadTime(): Promise<string[][]> {
  const names = [OURS, CONTROLLER_PEER, 'dom4'];
  const rows = await rowsFrom(browserIds('legacy'), async (runner) => {
    const samples = await timeLoading(runner, names);
    return [names.map((name) => withSpread(figureOf(samples[name]!), ' ms'))];
  });
  return [['engine', ...names], ...rows];
}
