// What a folder's reports hold, for every command: its saved visits, one file each, and the results
// of the latest `run` or `report`.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { removeReports, writeReports } from '../reports/write.js';
import { mergeResults } from '../results/merge.js';
import type { Cell, Results } from '../results/schema.js';
import { messageOf } from '../support/errors.js';
import { toJson, writeNew } from '../support/files.js';
import { progress } from '../support/terminal.js';
import { isVisit, readResults } from './stored.js';

const withCells = (results: Results, change: (cell: Cell) => Cell | []): Results => ({
  ...results,
  cells: results.cells.flatMap(change),
});

const visitsIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter(isVisit)
    .toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true }));

function readVisit(folder: string, visit: string): Results | [] {
  try {
    return withCells(readResults(path.join(folder, visit)), (cell) => ({ ...cell, visit }));
  } catch (error) {
    progress(`left out of the reports: ${messageOf(error)}`);
    return [];
  }
}

/** What the folder's reports hold besides its visits. */
function latestRun(folder: string): Results[] {
  const file = path.join(folder, 'results.json');
  if (!existsSync(file)) return [];
  return [withCells(readResults(file), (cell) => (cell.visit ? [] : cell))];
}

/** Rewrites the reports. `run` takes the place of the latest one. */
export function updateFolder(folder: string, run?: Results): void {
  const state = (): string =>
    visitsIn(folder)
      .map(
        (name) => `${name} ${statSync(path.join(folder, name), { throwIfNoEntry: false })?.size}`,
      )
      .join();
  const before = state();
  const visits = visitsIn(folder).flatMap((name) => readVisit(folder, name));
  const earlier = (): Results[] => latestRun(folder).filter(({ cells }) => cells.length > 0);
  const [first, ...rest] = [...(run ? [run] : earlier()), ...visits];
  if (first) writeReports(folder, rest.length > 0 ? mergeResults([first, ...rest]) : first);
  else removeReports(folder);
  // Another server may have saved a visit meanwhile.
  if (state() !== before) updateFolder(folder, run);
}

/** The results of a file, less those that are or were visits of this folder. */
export function withoutVisitsOf(folder: string, file: string, results: Results): Results {
  const isInFolder = realpathSync(path.dirname(file)) === realpathSync(folder);
  if (isInFolder && isVisit(path.basename(file))) return { ...results, cells: [] };
  if (isInFolder && path.basename(file) === 'results.json') return latestRun(folder)[0]!;
  return withCells(results, (cell) => ({ ...cell, visit: undefined }));
}

/** Saves it under the first free name, which no other server can take too. Returns that name. */
export function saveVisit(folder: string, results: Results): string {
  for (let number = 1; ; number++) {
    const id = `device-${number}`;
    const named = withCells(results, (cell) => ({ ...cell, engine: { ...cell.engine, id } }));
    if (writeNew(path.join(folder, `${id}.json`), toJson(named))) return id;
  }
}
