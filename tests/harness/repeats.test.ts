import { expect } from 'chai';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { runCell } from '../../harness/matrix/cell.js';
import { builtInSubject } from '../../harness/matrix/subjects.js';
import { itIn } from '../support/engines.js';

describe('the conformance suite, repeated', () => {
  itIn(
    ['phantomjs', 'chromium-80', 'firefox', 'node'],
    'ten runs give the same results',
    async (_, runner) => {
      const seen = new Set<string>();
      const subjects = ['native', 'polyfill'].map(builtInSubject);
      const { tests } = loadCatalog();
      for (let run = 0; run < 10; run++) {
        for (const subject of subjects)
          seen.add(JSON.stringify(await runCell(runner, { subject, scope: 'window' }, tests)));
      }
      expect(seen.size).to.equal(subjects.length);
    },
  );
});
