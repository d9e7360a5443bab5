// Reads the files that users have stored. No other code knows of the shapes that earlier releases wrote.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { engineOfUserAgent } from '../engines/user-agent.js';
import { readExpectations } from '../results/expectations.js';
import {
  resultsSchema,
  type Cell,
  type ExpectationsFile,
  type Results,
} from '../results/schema.js';
import { readFormat } from '../support/files.js';

export const isVisit = (name: string): boolean => /^device-\d+\.json$/.test(name);

/** A cell may lack its command, its device's name, and the mark of the visit that it comes from. */
function migrate(cell: Cell, file: string): Cell {
  const { engine, subject } = cell;
  const { dir, base } = path.parse(file);
  const visit = `${engine.id}.json`;
  const isOfVisit = base === 'results.json' && isVisit(visit) && existsSync(path.join(dir, visit));
  return {
    ...cell,
    command: cell.command ?? ['run', '--engine', engine.id, '--subject', subject.id],
    ...(isVisit(base) && { engine: { ...engine, ...engineOfUserAgent(engine.userAgent ?? '') } }),
    ...(isOfVisit && { visit }),
  };
}

export function readResults(file: string): Results {
  const results = readFormat(file, 'a results file', resultsSchema);
  return { ...results, cells: results.cells.map((cell) => migrate(cell, file)) };
}

/** A file may know a subject of these cells by its argument, or by its files' names alone. */
export function readExpectationsFor(cells: Cell[], file: string): ExpectationsFile {
  const stored = readExpectations(file);
  const idOf = (name: string): string => {
    const named = cells.filter(({ command }) => {
      const argument = command!.at(-1)!;
      const files = argument.split(',').map((item) => path.basename(item));
      return name === argument || name === files.join();
    });
    const ids = new Set(named.map(({ subject }) => subject.id));
    return ids.size === 1 && !cells.some(({ subject }) => subject.id === name)
      ? [...ids][0]!
      : name;
  };
  for (const each of stored.expectations) each.subjects = each.subjects.map(idOf);
  for (const each of stored.cells ?? []) each.subject = idOf(each.subject);
  return stored;
}
