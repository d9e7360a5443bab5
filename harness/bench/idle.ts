import { es5Page, figureOf, judged, rowsFrom } from './figures.js';
import type { Idleness } from './page/idle.js';

export async function idleCost(): Promise<string[][]> {
  const rows = await rowsFrom(['phantomjs', 'chromium-53'], async (runner) => {
    const { share, millisecondsToNotice } = (await runner.run({
      scripts: [es5Page('idle')],
    })) as Idleness;
    return [[judged(figureOf([100 * share]), 10, '%'), `${millisecondsToNotice.toFixed(0)} ms`]];
  });
  return [
    ['engine', 'share of the main thread', 'the last of ten tiles is noticed after'],
    ...rows,
  ];
}
