// Whether a page that has shown many views costs what it did after the first few.
import http from 'node:http';
import { listen } from '../sessions/http.js';
import { builtScript, type Script } from '../sessions/job.js';
import type { Runner } from '../sessions/runner.js';
import { es5Page, rowsFrom, SECONDS, times } from './figures.js';
import type { SoakInput, Stage } from './page/soak.js';
import { abortControllerHost } from './peers.js';

const VIEWS = 100_000;
export const SOAKED_ENGINES = ['chromium-53', 'chromium-80', 'chromium-108', 'hermes'];

export interface Soak {
  /** From the end of the second stage, when tables have their working size, to the end of the last. */
  bytesPerView: number;
  mostConnections: number;
  /** The time of the last stage, over that of the second. */
  slowing: number;
}

async function runStages(runner: Runner, scripts: Script[], input: SoakInput): Promise<Soak> {
  const job = { scripts: [...scripts, es5Page('soak')], input };
  const stages = (await runner.run(job, SECONDS)) as Stage[];
  const [second, last] = [stages[1]!, stages.at(-1)!];
  return {
    bytesPerView:
      (last.bytes - second.bytes) / ((input.views * (stages.length - 2)) / stages.length),
    mostConnections: Math.max(...stages.map(({ connections }) => connections)),
    slowing: last.milliseconds / second.milliseconds,
  };
}

export async function soak(runner: Runner, views: number, aborts: boolean): Promise<Soak> {
  if (runner.kind !== 'browser')
    return runStages(runner, [abortControllerHost(), builtScript('runtime.min.js')], {
      views,
      aborts,
    });

  let connections = 0;
  const server = http.createServer(({ url }, response) =>
    response
      .setHeader('access-control-allow-origin', '*')
      // Chromium 108 itself keeps each unread response that says `no-store`.
      .setHeader('cache-control', 'no-cache')
      .end(url === '/connections' ? String(connections) : 'data '.repeat(200)),
  );
  server.on('connection', (socket) => (connections++, socket.on('close', () => connections--)));
  const address = `http://127.0.0.1:${await listen(server, '127.0.0.1', [0])}`;
  try {
    return await runStages(runner, [builtScript('once-polyfill.min.js')], {
      views,
      aborts,
      server: address,
    });
  } finally {
    server.close().closeAllConnections();
  }
}

export async function soakTable(): Promise<string[][]> {
  const rows = await rowsFrom(SOAKED_ENGINES, async (runner) => {
    const table: string[][] = [];
    // Where the joined signals must be held, an app can still free them by aborting its own.
    for (const aborts of runner.engine.id === 'chromium-80' ? [false, true] : [false]) {
      const { bytesPerView, mostConnections, slowing } = await soak(runner, VIEWS, aborts);
      table.push([
        aborts ? 'aborted' : 'dropped',
        String(Math.round(bytesPerView)),
        String(mostConnections),
        times(slowing),
      ]);
    }
    return table;
  });
  const measures = [
    'bytes kept for each view',
    'most connections',
    'time for a view, late over early',
  ];
  return [['engine', "each view's controller is", ...measures], ...rows];
}
