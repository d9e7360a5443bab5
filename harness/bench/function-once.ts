import { builtScript } from '../sessions/job.js';
import { judged, median, modernPage, ratios, rowsFrom, times } from './figures.js';
import type { Samples } from './page/timing.js';

const PEERS = ['once', 'onetime', 'lodash.once'];

export async function functionOnceSpeed(): Promise<string[][]> {
  const scripts = [builtScript('function-once.min.js'), modernPage('function-once')];
  const rows = await rowsFrom(['node', 'chromium', 'firefox', 'webkit'], async (runner) => {
    const loads = (await runner.run({ scripts, input: { rounds: 15 } })) as Record<string, Samples>;
    return Object.entries(loads).map(([load, samples]) => {
      const peers = PEERS.map((name) => median(ratios(samples[name]!, samples['Function.once']!)));
      return [load, ...peers.map(times), judged(1 / Math.min(...peers), 1)];
    });
  });
  return [
    [
      'engine',
      'load',
      ...PEERS.map((name) => `${name} over ours`),
      'ours over the fastest (target 1×)',
    ],
    ...rows,
  ];
}
