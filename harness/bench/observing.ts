import { es5Page, figureOf, judged, median, modernPage, ratios, rowsFrom } from './figures.js';
import type { Idleness } from './page/idle.js';
import type { ObservingBench } from './page/observing.js';
import type { SelectorBench } from './page/selectors.js';
import type { Samples } from './page/timing.js';

const CONTENDERS = ['observeElements', 'selector-observer', 'arrive'];
const LOADS: ObservingBench['load'][] = [
  "the body's class changes",
  'other nodes are added',
  'matches are added',
];

/** With the most that ours may take, over a plain observer that makes one query for each batch. */
const OVER_PLAIN: [SelectorBench, number][] = [
  [{ helper: 'elementReady', selector: '#id', rows: 0, batches: 200, perBatch: 50 }, 1.25],
  [{ helper: 'elementReady', selector: '#id', rows: 0, batches: 1, perBatch: 10_000 }, 1.25],
  ...[
    'tr',
    ':scope > * > tr',
    'td:first-child',
    'tr:nth-child(odd)',
    'tr ~ tr',
    'tr:has(td)',
    '#id',
  ].flatMap((selector): [SelectorBench, number][] => [
    [{ helper: 'observeElements', selector, rows: 0, batches: 1, perBatch: 3000 }, 3],
    [{ helper: 'observeElements', selector, rows: 5000, batches: 10, perBatch: 90 }, 3],
  ]),
];

export async function speedOverPlainObserver(): Promise<string[][]> {
  const scripts = [modernPage('selectors')];
  const table = await rowsFrom(['chromium'], async (runner) => {
    const measured: string[][] = [];
    for (const [input, most] of OVER_PLAIN) {
      const { ours, plain } = (await runner.run({ scripts, input })) as Samples;
      const { helper, selector, rows, batches, perBatch } = input;
      measured.push([
        `\`${helper}('${selector}')\``,
        String(rows),
        `${batches} × ${perBatch}`,
        judged(figureOf(ratios(ours!, plain!)), most),
      ]);
    }
    return measured;
  });
  return [['engine', 'helper', 'rows at first', 'rows added', 'over a plain observer'], ...table];
}

export async function observingSpeed(): Promise<string[][]> {
  const scripts = [modernPage('observing')];
  const rows = await rowsFrom(['chromium'], async (runner) => {
    const table: string[][] = [];
    for (const load of LOADS) {
      for (const nodes of [2000, 20_000]) {
        const input: ObservingBench = { load, nodes, rounds: 9 };
        const samples = (await runner.run({ scripts, input })) as Samples;
        const [ours, ...peers] = CONTENDERS.map((name) => samples[name]!);
        const [faster] = peers.toSorted((one, other) => median(one) - median(other));
        table.push([
          load,
          nodes.toLocaleString('en'),
          ...[ours!, ...peers].map((values) => `${median(values).toFixed(1)} ms`),
          judged(figureOf(ratios(ours!, faster!)), 1),
        ]);
      }
    }
    return table;
  });
  return [['engine', 'change', 'nodes', ...CONTENDERS, 'ours over the faster peer'], ...rows];
}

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
