import { textReport } from '../reports/text.js';
import { markBroken } from '../results/changes.js';
import { mergeResults } from '../results/merge.js';
import type { Results } from '../results/schema.js';
import { UsageError } from '../support/errors.js';
import { print, progress } from '../support/terminal.js';
import { explainExit } from './ending.js';
import { prepareOutFolder } from './flags.js';
import { updateFolder, withoutVisitsOf } from './folder.js';
import { readResults } from './stored.js';

export async function report(values: { out?: string }, files: string[]): Promise<number> {
  if (files.length === 0) throw new UsageError('report needs at least one results file');
  const inputs = files.map(readResults);
  const merge = ([first, ...rest]: Results[]): Results => {
    const merged = mergeResults([first!, ...rest]);
    return { ...merged, cells: markBroken(merged.cells) };
  };

  const out = prepareOutFolder(values.out);
  const own = inputs.map((each, index) => withoutVisitsOf(out, files[index]!, each));
  updateFolder(out, merge(own));
  const results = merge(inputs);
  print(textReport(results, out));
  progress(`Reports are in ${out}`);
  return explainExit(results);
}
