import { bundleForPages } from '../support/bundle.js';
import { engineById } from '../engines/groups.js';
import type { Script } from '../sessions/job.js';
import { runnerFor, type Runner } from '../sessions/runner.js';
import { Unavailable } from '../support/errors.js';
import { inPackage } from '../support/paths.js';
import { progress } from '../support/terminal.js';

export const SECONDS = 900;

export const median = (values: number[]): number => figureOf(values).middle;

/** Round by round, so that a slow moment on the machine falls on both sides. */
export const ratios = (over: number[], under: number[]): number[] =>
  over.map((value, round) => value / under[round]!);

export const times = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 0)}×`;

/** A median, and the range of the middle half of the samples. */
export interface Figure {
  middle: number;
  low: number;
  high: number;
}

export function figureOf(values: number[]): Figure {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share: number): number => sorted[Math.floor(sorted.length * share)]!;
  return { middle: at(0.5), low: at(0.25), high: at(0.75) };
}

const digits = (value: number): string => value.toFixed(value < 0.1 ? 2 : value < 10 ? 1 : 0);

export const withSpread = ({ middle, low, high }: Figure, unit = '×'): string =>
  `${digits(middle)}${unit} (${digits(low)}–${digits(high)})`;

/** The terminal gets the verdict; the document gets the figure alone. */
export function judged(figure: Figure, target: number, unit = '×'): string {
  const verdict = figure.middle <= target ? 'met' : 'MISSED';
  return `${withSpread(figure, unit)} [${verdict}: ${target}${unit}]`;
}

export const withoutVerdicts = (table: string): string => table.replace(/ \[\w+: [^\]]+\]/g, '');

export const es5Page = (name: string): Script =>
  bundleForPages({ entryPoints: [inPackage('harness/bench/page', `${name}.ts`)] });

let chosen: string[] | undefined;

/** Leaves the other engines out of every table. */
export function measureOnly(ids: string[]): void {
  chosen = ids;
}

/** One engine at a time, so that none takes a core from another. */
export async function rowsFrom(
  ids: string[],
  measure: (runner: Runner) => Promise<string[][]>,
): Promise<string[][]> {
  const rows: string[][] = [];
  for (const id of ids.filter((each) => !chosen || chosen.includes(each))) {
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
