// npm run docs -- [--measure]
import { parseArgs } from 'node:util';
import { writeText } from '../../harness/support/files.js';
import { generatedDocuments } from './generated.js';
import { writeMeasuredDocuments } from './measured.js';

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { measure: { type: 'boolean' } } });
  for (const [file, text] of await generatedDocuments()) writeText(file, text);
  if (values.measure) await writeMeasuredDocuments();
}

void main();
