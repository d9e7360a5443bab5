import { bundle, bundleForPages } from '../../scripts/build/bundle.js';
import { engineById } from '../engines/groups.js';
import type { Script } from '../sessions/job.js';
import { runnerFor, type Runner } from '../sessions/runner.js';
import { Unavailable } from '../support/errors.js';
import { inPackage } from '../support/paths.js';
import { progress } from '../support/terminal.js';

const SECONDS = 900;

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]!;

/** Round by round, so that a slow moment on the machine falls on both sides. */
export const ratios = (over: number[], under: number[]): number[] =>
  over.map((value, round) => value / under[round]!);

export const times = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;

export const judged = (ratio: number, target: number): string =>
  Number(ratio.toFixed(2)) <= target ? times(ratio) : `${times(ratio)} **missed**`;

const entryOf = (name: string): string[] => [inPackage('harness/bench/page', `${name}.ts`)];

export const es5Page = (name: string): Script => bundleForPages({ entryPoints: entryOf(name) });

export const modernPage = (name: string): Script =>
  bundle({ entryPoints: entryOf(name), format: 'iife' });

/** One engine at a time, so that none takes a core from another. */
export async function rowsFrom(
  ids: string[],
  measure: (runner: Runner) => Promise<string[][]>,
): Promise<string[][]> {
  const rows: string[][] = [];
  for (const id of ids) {
    progress(`measuring in ${id}`);
    let runner: Runner | undefined;
    try {
      runner = await runnerFor(engineById(id), SECONDS);
      rows.push(...(await measure(runner)).map((row) => [id, ...row]));
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error;
      rows.push([id, `skipped: ${error.message}`]);
    } finally {
      await runner?.close();
    }
  }
  return rows;
}
