// The documents that follow from the sources alone, as they should be. CI fails on a stale one.
import * as z from 'zod';
import { expectationsSchema, resultsSchema } from '../../harness/results/schema.js';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { readJson, readText, toJson } from '../../harness/support/files.js';
import manifest from '../../package.json';
import { exportsMap } from '../entries.js';
import { checkSteps, type Steps } from './algorithms.js';
import { enginesTable } from './engines.js';
import { failuresTable } from './limits.js';
import { algorithmsList, type Algorithm } from './numbered-steps.js';
import { oncePackagesTable } from './once-packages.js';
import { withSection } from '../../harness/support/sections.js';

const filled = (file: string, sections: Record<string, string>): [string, string] => [
  file,
  Object.entries(sections).reduce(
    (text, [name, content]) => withSection(text, name, content),
    readText(file),
  ),
];

export async function generatedDocuments(): Promise<Map<string, string>> {
  const { suite, tests } = loadCatalog();
  const { STEPS, PINNED_COMMITS } = require('../../tests/conformance/support/steps.ts') as {
    STEPS: Steps;
    PINNED_COMMITS: Record<string, string>;
  };
  const implementedBy = readJson('spec-notes/implemented-by.json') as Record<string, string>;
  const algorithms = readJson('spec-notes/numbered-steps.json') as Algorithm[];
  const commits = Object.entries(PINNED_COMMITS).map(
    ([repository, commit]) =>
      `- ${repository} at [\`${commit}\`](https://github.com/${repository}/commit/${commit})`,
  );

  checkSteps(STEPS, implementedBy, tests);
  return new Map([
    filled('spec-notes/algorithms.md', {
      commit: `These notes, the code and the suite follow these commits, and use their step numbers:\n\n${commits.join('\n')}`,
      numbered: algorithmsList(algorithms, STEPS),
    }),
    filled('docs/conformance.md', { engines: enginesTable() }),
    filled('spec-notes/limits.md', { limits: failuresTable('legacy', 'polyfill', true) }),
    filled('spec-notes/departures.md', {
      legacy: failuresTable('legacy', 'polyfill'),
      current: failuresTable('current', 'native'),
    }),
    filled('spec-notes/function-once.md', { packages: await oncePackagesTable() }),
    [
      'README.md',
      readText('README.md').replace(/(?<=once-polyfill-)[\d.]+(?=\.tgz)/g, suite.version),
    ],
    [
      'CITATION.cff',
      readText('CITATION.cff').replace(/^version: .*/m, `version: ${suite.version}`),
    ],
    ['package.json', toJson({ ...manifest, exports: exportsMap() })],
    ['docs/schemas/results.json', toJson(z.toJSONSchema(resultsSchema, { io: 'input' }))],
    ['docs/schemas/expectations.json', toJson(z.toJSONSchema(expectationsSchema, { io: 'input' }))],
  ]);
}
