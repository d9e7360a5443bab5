// What a signal costs a large download.
import http from 'node:http';
import { listen } from '../sessions/http.js';
import { builtScript, checked } from '../sessions/job.js';
import type { Runner } from '../sessions/runner.js';
import { es5Page, figureOf, judged, ratios, rowsFrom } from './figures.js';
import type { AbortBench } from './page/aborting.js';
import type { Samples } from './page/timing.js';

const METHODS = ['blob', 'arrayBuffer', 'text'] as const;
const DOWNLOAD_BYTES = 100e6;
const ROUNDS = 5;

const chromiums = (...versions: number[]): string[] =>
  versions.map((version) => `chromium-${version}`);

async function sample(runner: Runner, input: AbortBench): Promise<Samples> {
  await runner.close();
  const scripts = [
    builtScript('once-polyfill.min.js'),
    ...checked('the benchmark', es5Page('aborting')),
  ];
  return runner.run({ scripts, input }) as Promise<Samples>;
}

export async function downloadSpeed(): Promise<string[][]> {
  const body = Buffer.alloc(DOWNLOAD_BYTES, 'a');
  const server = http.createServer((_request, response) =>
    response
      .setHeader('access-control-allow-origin', '*')
      .setHeader('cache-control', 'no-store')
      .end(body),
  );
  const address = `http://127.0.0.1:${await listen(server, '127.0.0.1', [0])}/`;
  try {
    const rows = await rowsFrom(chromiums(45, 49, 53, 56, 64, 66), async (runner) => {
      const row: string[] = [];
      for (const method of METHODS) {
        const { ours, engine } = await sample(runner, { address, method, rounds: ROUNDS });
        row.push(judged(figureOf(ratios(ours!, engine!)), 1.5));
      }
      return [row];
    });
    return [['engine', ...METHODS.map((method) => `\`${method}()\``)], ...rows];
  } finally {
    server.close().closeAllConnections();
  }
}
