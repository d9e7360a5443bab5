// Each public operation, through each entry, at its usual size and at ten times that.
import { builtScript, type Script } from '../sessions/job.js';
import type { Runner } from '../sessions/runner.js';
import { Fault } from '../support/errors.js';
import { progress } from '../support/terminal.js';
import {
  es5Page,
  figureOf,
  judged,
  median,
  ratios,
  rowsFrom,
  times,
  withSpread,
} from './figures.js';
import type { Growth, GrowthInput } from './page/growth.js';
import { abortControllerHost, classPackages, helperPackages } from './peers.js';

interface Pairing {
  entry: string;
  engine: string;
  groups: GrowthInput['group'][];
  ours: Script[];
  rival: Script[];
}

const built = (entry: string): Script => builtScript(`${entry}.min.js`);
const asSubject = (name: string): Script => ({ code: `self.subject = ${name};` });

function pairings(): Pairing[] {
  const inPage = (entry: string, engine: string, groups: Pairing['groups']): Pairing => ({
    entry,
    engine,
    groups,
    ours: [built(entry)],
    rival: [],
  });
  const ponyfill = (engine: string): Pairing => ({
    entry: 'ponyfill',
    engine,
    groups: ['LISTENERS', 'PARENTS', 'SIGNALS'],
    ours: [built('ponyfill'), asSubject('OncePonyfill')],
    rival: [{ code: classPackages() }, asSubject('classes')],
  });
  const helpers = (engine: string, rival: Script[]): Pairing => ({
    entry: 'helpers',
    engine,
    groups: ['HELPERS'],
    ours: [built('once-polyfill'), built('once-helpers'), asSubject('OnceHelpers')],
    rival,
  });
  return [
    inPage('once-polyfill', 'chromium-53', ['LISTENERS', 'SIGNALS', 'FETCHES', 'FUNCTION_ONCE']),
    inPage('listener-options', 'chromium-80', ['LISTENERS']),
    inPage('constructors', 'chromium-80', ['SIGNALS', 'FETCHES']),
    inPage('abort-signal', 'chromium-108', ['LISTENERS', 'SIGNALS', 'FETCHES']),
    inPage('abort-signal-no-fetch', 'chromium-108', ['SIGNALS']),
    ponyfill('chromium'),
    {
      entry: 'runtime',
      engine: 'hermes',
      groups: ['LISTENERS', 'SIGNALS', 'FUNCTION_ONCE'],
      ours: [abortControllerHost(), built('runtime')],
      rival: [{ code: classPackages() }, asSubject('classes')],
    },
    helpers('chromium', [helperPackages()]),
    helpers('chromium-53', [asSubject('{}')]),
  ];
}

const microseconds = (samples: number[]): string => String(Number(median(samples).toPrecision(2)));
const growthOf = ({ usual, tenfold }: Growth): number[] => ratios(tenfold, usual);
const bytesOf = ({ bytes }: Growth): string =>
  bytes === null ? '' : String(Math.max(0, Math.round(bytes)));

/** The rival may lack an operation, or do it wrongly. */
function allowPageError(error: unknown): undefined {
  if (!(error instanceof Fault) || error.name !== 'page-error') throw error;
}

async function rowsOf(
  runner: Runner,
  { entry, groups, ours, rival }: Pairing,
): Promise<string[][]> {
  const page = es5Page('growth');
  const run = <Result = Growth>(scripts: Script[], input: GrowthInput): Promise<Result> =>
    runner.run({ scripts: [...scripts, page], input }) as Promise<Result>;
  const rows: string[][] = [];
  for (const group of groups) {
    for (const name of await run<string[]>(ours, { group })) {
      progress(`  ${entry}: ${name}`);
      // In a new browser, because what an earlier page left on the heap slows whoever allocates.
      await runner.close();
      const own = await run(ours, { group, name });
      const other = await run(rival, { group, name }).catch(allowPageError);
      // What the engine's own work grows by is not ours to mend.
      const growsWithEngine = rival.length === 0 && other && median(growthOf(other)) > 2;
      const growth = figureOf(growthOf(own));
      rows.push([
        `\`${entry}\``,
        name,
        own.size.toLocaleString('en'),
        microseconds(own.usual),
        growsWithEngine ? withSpread(growth) : judged(growth, 2),
        bytesOf(own),
        ...(other
          ? [microseconds(other.usual), times(median(growthOf(other))), bytesOf(other)]
          : ['', '', '']),
      ]);
    }
  }
  return rows;
}

export async function growthTable(): Promise<string[][]> {
  const measures = ['µs', 'at 10×', 'bytes'];
  const rivals = measures.map((each) => `rival's ${each}`);
  const table = [['engine', 'entry', 'operation', 'size', ...measures, ...rivals]];
  for (const pairing of pairings())
    table.push(...(await rowsFrom([pairing.engine], (runner) => rowsOf(runner, pairing))));
  return table;
}
