// The documents that follow from the sources alone, as they should be. CI fails on a stale one.
import { readText, toJson } from '../../harness/support/files.js';
import manifest from '../../package.json';
import { exportsMap } from '../entries.js';
import { enginesTable } from './engines.js';
import { failuresTable } from './limits.js';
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
  const { PINNED_COMMITS } = require('../../tests/conformance/support/steps.ts') as {
    PINNED_COMMITS: Record<string, string>;
  };
  const commits = Object.entries(PINNED_COMMITS).map(
    ([repository, commit]) =>
      `- ${repository} at [\`${commit}\`](https://github.com/${repository}/commit/${commit})`,
  );

  return new Map([
    filled('spec-notes/algorithms.md', {
      commit: `These notes, the code and the suite follow these commits, and use their step numbers:\n\n${commits.join('\n')}`,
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
      readText('README.md').replace(/(?<=once-polyfill-)[\d.]+(?=\.tgz)/g, manifest.version),
    ],
    [
      'CITATION.cff',
      readText('CITATION.cff').replace(/^version: .*/m, `version: ${manifest.version}`),
    ],
    ['package.json', toJson({ ...manifest, exports: exportsMap() })],
  ]);
}
