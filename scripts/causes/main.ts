// `--update-expectations` in a checkout runs this, with a file of the cells that it ran.
import { stringify } from 'yaml';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import type { Cell } from '../../harness/results/schema.js';
import { readJson, readText, writeText } from '../../harness/support/files.js';
import { CAUSES_FILE, readCauses, writeExpectations } from './causes.js';
import { updateCauses } from './update.js';

const ids = loadCatalog().tests.map(({ id }) => id);
const file = readCauses();
for (const cell of readJson(process.argv[2]!) as Cell[]) updateCauses(file, cell, ids);

const [introduction] = /^(#.*\n)*/.exec(readText(CAUSES_FILE))!;
const causes = file.causes.map(({ where, ...cause }) => ({
  ...cause,
  ...(where.length > 1 ? { where } : where[0]),
}));
const text = stringify({ ...file, causes }, { schema: 'failsafe', lineWidth: 100 });
writeText(CAUSES_FILE, introduction + text);
writeExpectations(ids);
