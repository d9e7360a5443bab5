// A few short lines, for a device to show in large type.
import { changesIn } from '../results/changes.js';
import type { Results } from '../results/schema.js';
import { scoreOf, standardTests, subjectLabel, whyEmpty } from '../results/totals.js';

const MOST_LISTED = 5;

export function screenReport(results: Results): string[] {
  const changes = changesIn(results);
  return results.cells.flatMap((cell) => {
    const name = subjectLabel(cell).replace(/^native\b/, 'unpatched');
    const score = `${name}: ${whyEmpty(cell) ?? `${scoreOf(cell, standardTests(results.tests))} pass`}`;
    const { fixed, broke } = changes.get(cell) ?? {};
    if (!fixed || !broke) return [score];
    return [
      score,
      `fixed ${fixed.length}, broke ${broke.length}`,
      ...broke.slice(0, MOST_LISTED).map(({ test }) => `broke ${test}`),
    ];
  });
}
