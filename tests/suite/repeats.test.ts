import { expect } from 'chai';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { runCell } from '../../harness/matrix/cell.js';
import { builtInSubject } from '../../harness/matrix/subjects.js';
import { itIn } from '../support/engines.js';
import { describeSlowly } from '../support/tiers.js';

describeSlowly('the conformance suite, repeated', () => {
  itIn(
    ['phantomjs', 'chromium-80', 'firefox', 'node'],
    'three runs give the same results',
    async (_, runner) => {
      const { tests } = loadCatalog();
      for (const subject of ['native', 'polyfill'].map(builtInSubject)) {
        const run = () => runCell(runner, { subject, scope: 'window' }, tests);
        const first = await run();
        for (let runs = 1; runs < 3; runs++) expect(await run(), subject.id).to.eql(first);
        // A subject that could not be run at all would be the same each time too.
        expect(first.results).to.have.length(tests.length);
      }
    },
  );
});
