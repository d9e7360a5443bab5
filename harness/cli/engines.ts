import type { Engine } from '../engines/engine.js';
import { ENGINES } from '../engines/table.js';
import { Unavailable } from '../support/errors.js';
import { alignColumns, print } from '../support/terminal.js';

async function describe(engine: Engine): Promise<string[]> {
  try {
    const toFetch = engine.versionToFetch?.();
    if (toFetch) return [toFetch, 'not fetched yet', engine.howToGet];
    return [(await engine.obtain()).version, 'ready', engine.howToGet];
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    return ['-', 'missing', error.message];
  }
}

export async function engines(): Promise<number> {
  const rows = [['id', 'engine', 'version', 'state', 'how to get it']];
  for (const engine of ENGINES) rows.push([engine.id, engine.name, ...(await describe(engine))]);
  print(alignColumns(rows));
  return 0;
}
