import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import type { Results } from '../results/schema.js';
import { UsageError } from '../support/errors.js';
import { readStart, toJson, writeText } from '../support/files.js';
import { rerunFor, type Rerun } from './failure.js';
import { htmlReport } from './html.js';
import { junitReport } from './junit.js';
import { markdownReport } from './markdown.js';

interface Report {
  write(this: void, results: Results, rerun: Rerun): string;
  /** How it begins, in every release. */
  start: RegExp;
}

/** A new report is one more function of the results. */
const REPORTS: Record<string, Report> = {
  'results.json': { write: toJson, start: /^\s*\{\s*"format":\s*\d+,\s*"suite":/ },
  'junit.xml': { write: junitReport, start: /^<\?xml.*\s*<testsuites name="once-conformance"/ },
  'results.md': { write: markdownReport, start: /^# once-conformance results\s+Suite / },
  'index.html': {
    write: htmlReport,
    start: /^<!doctype html>[^]*default-src 'none'[^]*<title>once-conformance results<\/title>/,
  },
};

export function refuseForeignFiles(folder: string): void {
  for (const [name, { start }] of Object.entries(REPORTS)) {
    const file = path.join(folder, name);
    if (existsSync(file) && !start.test(readStart(file)))
      throw new UsageError(
        `${file} is not a report of ours, so it will not be replaced; choose another --out`,
      );
  }
}

export function writeReports(folder: string, results: Results): void {
  const rerun = rerunFor(results, folder);
  for (const [name, { write }] of Object.entries(REPORTS))
    writeText(path.join(folder, name), write(results, rerun));
}

export function removeReports(folder: string): void {
  for (const name of Object.keys(REPORTS)) rmSync(path.join(folder, name), { force: true });
}
