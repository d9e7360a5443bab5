// The last lines of a run, which say why it ends as it does.
import { causesOfFailure, counted } from '../reports/summary.js';
import type { Results } from '../results/schema.js';
import { isCrash } from '../results/totals.js';
import { print } from '../support/terminal.js';

/** Returns the exit code. `install` is the command that brings the skipped engines, and comes last if all is well. */
export function explainExit(
  results: Results,
  allIsWell = 'nothing was unexpected',
  install = '',
): number {
  const causes = causesOfFailure(results);
  const crashes = results.cells.flatMap((cell) => cell.results.filter(isCrash)).length;
  const although = crashes > 0 ? `, although ${counted(crashes, 'test')} crashed an engine` : '';
  if (causes.length === 0) print(`Exit code 0: ${allIsWell}${although}.`);
  adviseInstalling(install);
  if (causes.length > 0) print(`Exit code 1: ${causes.join(', ')}.`);
  return causes.length > 0 ? 1 : 0;
}

export function adviseInstalling(install: string): void {
  if (install)
    print(
      `To get the skipped engines on Debian, run this${install.startsWith('sudo') ? '' : ' as root'}:\n${install}`,
    );
}
