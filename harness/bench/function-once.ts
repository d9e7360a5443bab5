import { builtScript } from '../sessions/job.js';
import { figureOf, judged, median, modernPage, ratios, rowsFrom, times } from './figures.js';
import type { Samples } from './page/timing.js';

const PEERS = ['once', 'onetime', 'lodash.once'];

/** What a JIT makes of so small a function differs from one start to the next. */
const STARTS = 5;

export async function functionOnceSpeed(): Promise<string[][]> {
  const scripts = [builtScript('function-once.min.js'), modernPage('function-once')];
  const rows = await rowsFrom(['node', 'chromium', 'firefox', 'webkit'], async (runner) => {
    const pages: Record<string, Samples>[] = [];
    while (pages.length < STARTS) {
      pages.push((await runner.run({ scripts, input: { rounds: 5 } })) as Record<string, Samples>);
      await runner.close();
    }
    return Object.keys(pages[0]!).map((load) => {
      const samplesOf = (name: string): number[] => pages.flatMap((page) => page[load]![name]!);
      const peers = PEERS.map((name) =>
        median(ratios(samplesOf(name), samplesOf('Function.once'))),
      );
      const fastest = PEERS[peers.indexOf(Math.min(...peers))]!;
      const ours = figureOf(ratios(samplesOf('Function.once'), samplesOf(fastest)));
      return [load, ...peers.map(times), judged(ours, 1)];
    });
  });
  return [
    ['engine', 'load', ...PEERS.map((name) => `${name} over ours`), 'ours over the fastest'],
    ...rows,
  ];
}
