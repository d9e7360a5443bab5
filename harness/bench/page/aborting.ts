import { pageGlobal } from '../../page/global.js';
import { repeat, type Samples } from './timing.js';

export interface AbortBench {
  address: string;
  method: 'blob' | 'arrayBuffer' | 'text';
  rounds: number;
}

const { address, method, rounds } = pageGlobal.jobHarness.input as AbortBench;

function timeDownload(init: RequestInit): Promise<number> {
  const start = performance.now();
  return fetch(address, init)
    .then((response): unknown => response[method]())
    .then(() => performance.now() - start);
}

const works: Record<string, () => Promise<number>> = {
  engine: () => timeDownload({}),
  ours: () => timeDownload({ signal: new AbortController().signal }),
};

const samples: Samples = {};
let done: Promise<unknown> = Promise.resolve();
repeat(rounds, () =>
  Object.keys(works).forEach((name) => {
    done = done
      .then(() => new Promise((resolve) => setTimeout(resolve, 50)))
      // Neither side pays for the other's garbage.
      .then(() => ((self as { gc?(): void }).gc?.(), works[name]!()))
      .then((time) => (samples[name] ??= []).push(time));
  }),
);
done.then(
  () => pageGlobal.jobHarness.finish(samples),
  (error) => pageGlobal.jobHarness.fail('page-error', String(error)),
);
