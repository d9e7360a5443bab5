import { textReport } from '../reports/text.js';
import { markBroken } from '../results/changes.js';
import { mergeResults } from '../results/merge.js';
import type { Results } from '../results/schema.js';
import { UsageError } from '../support/errors.js';
import { print, progress } from '../support/terminal.js';
import { explainExit } from './ending.js';
import { OUT_FLAG, parseFlags, prepareOutFolder } from './flags.js';
import { readResults, updateFolder, withoutVisitsOf } from './folder.js';

export async function report(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags({ args, options: OUT_FLAG, allowPositionals: true });
  if (positionals.length === 0) throw new UsageError('report needs at least one results file');
  const inputs = positionals.map(readResults);
  const merge = ([first, ...rest]: Results[]): Results => {
    const merged = mergeResults([first!, ...rest]);
    return { ...merged, cells: markBroken(merged.cells) };
  };

  const out = prepareOutFolder(values.out);
  const own = inputs.map((each, index) => withoutVisitsOf(out, positionals[index]!, each));
  updateFolder(out, merge(own));
  const results = merge(inputs);
  print(textReport(results, out));
  progress(`Reports are in ${out}`);
  return explainExit(results);
}
