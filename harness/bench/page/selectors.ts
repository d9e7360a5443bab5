// Rows go into a table while one helper, or a plain observer in its place, watches for a selector.
import { elementReady } from '../../../polyfill/helpers/element-ready.js';
import { observeElements } from '../../../polyfill/helpers/observe-elements.js';
import { pageGlobal } from '../../page/global.js';
import { nextTask, repeat, type Samples } from './timing.js';

export interface SelectorBench {
  helper: 'elementReady' | 'observeElements';
  selector: string;
  /** Each row is two nodes. */
  rows: number;
  batches: number;
  perBatch: number;
}

const ROUNDS = 21;

type Watch = (bench: SelectorBench, target: Element, signal: AbortSignal) => void;

const CONTENDERS: Record<string, Watch> = {
  ours({ helper, selector }, target, signal) {
    if (helper === 'elementReady') elementReady(selector, { signal }).catch(() => {});
    else observeElements(selector, () => {}, { target, signal });
  },
  plain({ helper, selector }, target, signal) {
    const observer = new MutationObserver(() =>
      helper === 'elementReady'
        ? document.querySelector(selector)
        : target.querySelectorAll(selector),
    );
    observer.observe(document, { childList: true, subtree: true, attributes: true });
    signal.addEventListener('abort', () => observer.disconnect());
  },
};

function addRow(body: Element): void {
  const row = document.createElement('tr');
  row.appendChild(document.createElement('td'));
  body.insertBefore(row, body.lastChild);
}

async function measure(watch: Watch, bench: SelectorBench): Promise<number> {
  // Hidden, so that layout, which costs both the same, does not drown the difference.
  const table = Object.assign(document.createElement('table'), { hidden: true });
  const body = document.body.appendChild(table).createTBody();
  repeat(bench.rows, () => addRow(body));
  const controller = new AbortController();
  watch(bench, table, controller.signal);
  await nextTask();

  const start = performance.now();
  for (let batch = 0; batch < bench.batches; batch++) {
    repeat(bench.perBatch, () => addRow(body));
    await nextTask();
  }
  const elapsed = performance.now() - start;
  controller.abort();
  table.remove();
  return elapsed;
}

async function run(bench: SelectorBench): Promise<Samples> {
  const samples: Samples = {};
  const names = Object.keys(CONTENDERS);
  for (let round = 0; round < ROUNDS; round++)
    for (const name of round % 2 ? names : names.toReversed())
      (samples[name] ??= []).push(await measure(CONTENDERS[name]!, bench));
  return samples;
}

const { input, finish, fail } = pageGlobal.jobHarness;
run(input as SelectorBench).then(finish, (error: unknown) => fail('page-error', String(error)));
