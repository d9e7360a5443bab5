import { builtScript, checked } from '../sessions/job.js';
import { readText } from '../support/files.js';
import { inPackage } from '../support/paths.js';
import { es5Page, figureOf, judged, ratios, rowsFrom, withSpread } from './figures.js';
import type { ListenerBench } from './page/listeners.js';
import type { Samples } from './page/timing.js';

const MEASURED = ['phantomjs', 'chromium-45', 'chromium-53', 'chromium-80'];

const LOADS = [
  { load: 'dispatch', title: 'dispatch', target: 1.1 },
  { load: 'addRemove', title: 'add and remove', target: 1.6, inPhantomjs: 2.5 },
  { load: 'once', title: '`once`, then fire', target: 2 },
  { load: 'render', title: 'new elements', target: 2.5 },
];

const polyfill = (): string => builtScript('once-polyfill.min.js').code;

export async function listenerSpeed(): Promise<string[][]> {
  const loads = es5Page('listener-loads').code;
  const scripts = checked('the benchmark', es5Page('listeners'));
  const rows = await rowsFrom(MEASURED, async (runner) => {
    const row: string[] = [];
    for (const { load, target, inPhantomjs = target } of LOADS) {
      // In a new browser, because what an earlier page left on the heap slows whoever allocates.
      await runner.close();
      const input: ListenerBench = { polyfill: polyfill(), loads, load };
      const { ours, engine } = (await runner.run({ scripts, input })) as Samples;
      const figure = figureOf(ratios(ours!, engine!));
      row.push(judged(figure, runner.engine.id === 'phantomjs' ? inPhantomjs : target));
    }
    return [row];
  });
  return [['engine', ...LOADS.map(({ title }) => title)], ...rows];
}

export async function loadTime(): Promise<string[][]> {
  const peer = (file: string): string => readText(inPackage('node_modules', file));
  const input = {
    'once-polyfill': polyfill(),
    'abortcontroller-polyfill': peer(
      'abortcontroller-polyfill/dist/abortcontroller-polyfill-only.js',
    ),
    dom4: peer('dom4/build/dom4.js'),
  };
  const names = Object.keys(input);
  const rows = await rowsFrom([...MEASURED, 'chromium-108'], async (runner) => {
    const samples = (await runner.run({ scripts: [es5Page('load-time')], input })) as Samples;
    return [names.map((name) => withSpread(figureOf(samples[name]!), ' ms'))];
  });
  return [['engine', ...names], ...rows];
}
