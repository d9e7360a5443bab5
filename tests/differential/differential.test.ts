import { expect } from 'chai';
import { itIn, WITHOUT_SIGNAL_OPTION, WITH_SIGNAL_OPTION } from '../support/engines.js';
import { dist, POLYFILL } from '../support/page.js';
import { controlFor, expectSameTraces, findDifference, SAMPLES, tracer } from './compare.js';

describe('random programs, against unpatched current Chromium', () => {
  const { plain, accidents, tree } = SAMPLES;

  for (const [name, sample] of Object.entries({
    programs: plain,
    'programs with accidents': accidents,
  })) {
    itIn(
      // The others keep their own listener methods, and run only our signals.
      [
        ...WITHOUT_SIGNAL_OPTION,
        ...(sample === plain ? ['chromium-92', 'chromium-108', 'firefox-91'] : WITH_SIGNAL_OPTION),
      ],
      `${sample.settings.numRuns} ${name} give the same trace`,
      async (_, runner, context) =>
        expectSameTraces(
          sample,
          await controlFor(context, sample),
          await tracer(sample, runner, [POLYFILL]),
        ),
    );
  }

  itIn(
    ['chromium', 'phantomjs'],
    `${tree.settings.numRuns} programs on a tree of the ponyfill's targets give the same trace`,
    async (_, runner, context) =>
      expectSameTraces(
        tree,
        await controlFor(context, tree),
        await tracer(tree, runner, [dist('ponyfill')]),
      ),
  );

  itIn(
    ['chromium-80'],
    'without the listener options they differ, and a failure shrinks',
    async (_, runner, context) => {
      const actual = await tracer(plain, runner, [dist('constructors')]);
      const details = await findDifference(plain, await controlFor(context, plain), actual);
      expect(details.failed).to.equal(true);
      const [{ main, bodies, onAbort }] = details.counterexample!;
      expect(main.length + bodies.flat().length + onAbort.length).to.be.at.most(6);
    },
  );
});
