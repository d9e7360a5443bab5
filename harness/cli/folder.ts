// What a folder's reports hold, for every command: its saved visits, one file each, and the results
// of the latest `run` or `report`.
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { engineOfUserAgent } from '../engines/user-agent.js';
import { removeReports, writeReports } from '../reports/write.js';
import { mergeResults } from '../results/merge.js';
import { resultsSchema, type Cell, type Results } from '../results/schema.js';
import { messageOf } from '../support/errors.js';
import { readFormat, toJson, writeNew } from '../support/files.js';
import { progress } from '../support/terminal.js';

const VISIT = /^device-\d+\.json$/;

export const readResults = (file: string): Results =>
  readFormat(file, 'a results file', resultsSchema);

const withCells = (results: Results, change: (cell: Cell) => Cell | []): Results => ({
  ...results,
  cells: results.cells.flatMap(change),
});

const visitsIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => VISIT.test(name))
    .toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true }));

function readVisit(folder: string, visit: string): Results | [] {
  try {
    // The first release saved a device's user agent, but no name or version.
    return withCells(readResults(path.join(folder, visit)), (cell) => ({
      ...cell,
      engine: { ...cell.engine, ...engineOfUserAgent(cell.engine.userAgent ?? '') },
      visit,
    }));
  } catch (error) {
    progress(`left out of the reports: ${messageOf(error)}`);
    return [];
  }
}

/** What the folder's reports hold besides its visits. An earlier release did not mark those. */
function latestRun(folder: string): Results[] {
  const file = path.join(folder, 'results.json');
  if (!existsSync(file)) return [];
  const saved = visitsIn(folder);
  const isVisit = ({ visit, engine }: Cell): boolean =>
    !!visit || saved.includes(`${engine.id}.json`);
  return [withCells(readResults(file), (cell) => (isVisit(cell) ? [] : cell))];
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
  if (isInFolder && VISIT.test(path.basename(file))) return { ...results, cells: [] };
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
