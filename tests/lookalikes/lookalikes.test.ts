import { expect } from 'chai';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { runCell } from '../../harness/matrix/cell.js';
import type { Script } from '../../harness/sessions/job.js';
import type { Runner } from '../../harness/sessions/runner.js';
import { INSTALL_API } from '../support/bundles.js';
import { itIn } from '../support/engines.js';
import { POLYFILL, recordConsole } from '../support/page.js';
import { failuresWith } from '../support/suite.js';
import { describeSlowly } from '../support/tiers.js';
import { LOOKALIKES } from './reshape.js';

declare const detect, install;

/** The shape comes before the suite's own look at the engine, so that it counts as the engine's. */
async function resultsIn(runner: Runner, shape: Script[], subject: Script[]) {
  const files = subject.map(({ code }) => ({ name: 'polyfill', code }));
  const column = { subject: { id: 'subject', files }, scope: 'window' as const, setUp: shape };
  const { results, error, exceptions } = await runCell(runner, column, loadCatalog().tests);
  expect([error, exceptions]).to.eql([undefined, undefined]);
  return results;
}

for (const [name, { engine, scripts, lost, hasNoTargets }] of Object.entries(LOOKALIKES)) {
  (name === 'IE 10' ? describe : describeSlowly)(`a lookalike of ${name}`, () => {
    itIn(
      [engine],
      'nothing is broken, and what is there works as in the engine itself',
      async (_, runner) => {
        const before = await resultsIn(runner, scripts, []);
        const after = await resultsIn(runner, scripts, [POLYFILL]);
        const broken = after.filter(
          ({ status }, index) => status !== 'pass' && before[index].status === 'pass',
        );
        expect(broken).to.eql([]);

        const known = await failuresWith(runner, [POLYFILL]);
        const added = after.filter(
          ({ test, status }) =>
            (status === 'fail' || (status === 'missing' && !hasNoTargets)) &&
            !known.includes(test) &&
            !lost?.test(test),
        );
        expect(added.map(({ test, message }) => `${test}: ${message}`)).to.eql([]);
      },
    );

    itIn([engine], 'install is silent, and names what it leaves out', async (inPage) => {
      const outcome = await inPage([...scripts, recordConsole, INSTALL_API], () => {
        const failed = install(self).failures.map(({ part }) => part);
        const support = detect(self);
        matchMedia('all').addListener(() => {});
        const [sealed, heard] = [Object.preventExtensions(document.createElement('p')), []];
        const listener = () => heard.push('removed' as never);
        sealed.addEventListener('ping', listener, { once: true });
        sealed.removeEventListener('ping', listener);
        fire(sealed);
        const lacking = Object.keys(support).filter((each) => !support[each]);
        return {
          lacking,
          hasFailed: failed.indexOf('AbortController') >= 0,
          heard,
          printed: (self as any).printed,
        };
      });
      expect(outcome).to.eql({
        lacking: hasNoTargets ? ['EventTarget', 'AbortController', 'AbortSignal'] : [],
        hasFailed: !!hasNoTargets,
        heard: [],
        printed: [],
      });
    });
  });
}
