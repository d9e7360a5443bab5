import { expect } from 'chai';
import { itIn, LEGACY, useEngine } from '../support/engines.js';
import { dist, POLYFILL } from '../support/page.js';
import {
  compare,
  expectSameTraces,
  sampleOf,
  tracer,
  type Sample,
  type Tracer,
} from './compare.js';
import { programs, programsWithAccidents } from './programs.js';

describe('random programs, against unpatched current Chromium', () => {
  const [plain, accidents] = [sampleOf(programs), sampleOf(programsWithAccidents, 0.1)];
  const controls = new Map<Sample, Promise<Tracer>>();

  async function controlFor(context: Mocha.Context, sample: Sample) {
    const chromium = await useEngine(context, 'chromium');
    if (!controls.has(sample)) controls.set(sample, tracer(sample, chromium, []));
    return controls.get(sample)!;
  }

  for (const [name, sample] of Object.entries({
    programs: plain,
    'programs with accidents': accidents,
  })) {
    itIn(
      LEGACY,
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
    ['chromium-80'],
    'without the listener options they differ, and a failure shrinks',
    async (_, runner, context) => {
      const actual = await tracer(plain, runner, [dist('constructors')]);
      const { details } = await compare(plain, await controlFor(context, plain), actual);
      expect(details.failed).to.equal(true);
      const [{ main, bodies, onAbort }] = details.counterexample!;
      expect(main.length + bodies.flat().length + onAbort.length).to.be.at.most(6);
    },
  );
});
