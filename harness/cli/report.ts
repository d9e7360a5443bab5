import { textReport } from '../reports/text.js';
import { writeReports } from '../reports/write.js';
import { markBroken } from '../results/changes.js';
import { mergeResults } from '../results/merge.js';
import { resultsSchema } from '../results/schema.js';
import { UsageError } from '../support/errors.js';
import { readFormat } from '../support/files.js';
import { print, progress } from '../support/terminal.js';
import { explainExit } from './ending.js';
import { OUT_FLAG, parseFlags, prepareOutFolder } from './flags.js';

export async function report(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags({ args, options: OUT_FLAG, allowPositionals: true });
  const [first, ...rest] = positionals.map((file) =>
    readFormat(file, 'a results file', resultsSchema),
  );
  if (!first) throw new UsageError('report needs at least one results file');

  const merged = mergeResults([first, ...rest]);
  const results = { ...merged, cells: markBroken(merged.cells) };
  const out = prepareOutFolder(values.out);
  writeReports(out, results);
  print(textReport(results));
  progress(`Reports are in ${out}`);
  return explainExit(results);
}
