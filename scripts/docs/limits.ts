// What fails where, from the expectations files.
import type { Engine } from '../../harness/engines/engine.js';
import { ENGINES } from '../../harness/engines/table.js';
import { markdownTable } from '../../harness/reports/markdown.js';
import { builtInExpectationsFile, readExpectations } from '../../harness/results/expectations.js';
import { escapeMarkdown } from '../../harness/support/escape.js';

/** Three or more neighbours in the table of engines become a range, as in "chromium-66 to 121". */
function withRanges(places: string[]): string {
  const indexOf = (place: string): number => ENGINES.findIndex(({ id }) => id === place);
  const runs: string[][] = [];
  for (const place of places) {
    const last = runs.at(-1)?.at(-1) ?? '';
    const follows =
      indexOf(place) === indexOf(last) + 1 && place.split('-')[0] === last.split('-')[0];
    if (follows) runs.at(-1)!.push(place);
    else runs.push([place]);
  }
  return runs
    .flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)!.split('-')[1]}` : run))
    .join(', ');
}

/**
 * A row for each reason, with the engines where it holds. `isLimit` marks the expectations that no
 * script can remove.
 */
export function failuresTable(kind: Engine['kind'], subject: string, isLimit = false): string {
  const failures = ENGINES.filter((engine) => engine.kind === kind)
    .flatMap(({ id }) => readExpectations(builtInExpectationsFile(id)).expectations)
    .filter((each) => each.subjects.includes(subject) && !!each['isLimit'] === isLimit)
    .filter(({ tests }) => !tests.every((id) => id.startsWith('function-once/')));

  const rows = [...new Set(failures.map(({ reason }) => reason))].map((reason) => {
    const group = failures.filter((each) => each.reason === reason);
    const places = [...new Set(group.map(({ engine }) => engine))].map((id) =>
      group.some(({ engine, scopes }) => engine === id && scopes.includes('window'))
        ? id
        : `${id} (workers)`,
    );
    return [withRanges(places), escapeMarkdown(reason)];
  });
  return markdownTable([['where', 'what happens'], ...rows]);
}
