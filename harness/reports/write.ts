import path from 'node:path';
import type { Results } from '../results/schema.js';
import { toJson, writeText } from '../support/files.js';
import { htmlReport } from './html.js';
import { junitReport } from './junit.js';
import { markdownReport } from './markdown.js';

export const DEFAULT_OUT = 'conformance-results';

/** A new report is one more function of the results. */
const REPORTS: Record<string, (results: Results) => string> = {
  'results.json': toJson,
  'junit.xml': junitReport,
  'results.md': markdownReport,
  'index.html': htmlReport,
};

export function writeReports(folder: string, results: Results): void {
  for (const [name, report] of Object.entries(REPORTS))
    writeText(path.join(folder, name), report(results));
}
