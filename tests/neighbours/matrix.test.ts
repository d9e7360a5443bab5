// A seeded sample of the matrix. `npm run neighbours` runs all of it.
import { expect } from 'chai';
import fc from 'fast-check';
import { itIn, useEngine } from '../support/engines.js';
import { breakageInCurrent, IN_MATRIX, judgePair, PAIRS } from './matrix.js';

const seed = Number(process.env.ONCE_SEED ?? 20160408);

describe('the suite beside a neighbour', () => {
  IN_MATRIX.forEach((name, index) => {
    const engines = PAIRS.filter((pair) => pair.name === name).map(({ engine }) => engine);
    const sample = fc.sample(fc.constantFrom(...engines), {
      seed: seed + index,
      numRuns: 1,
      unbiased: true,
    });
    itIn(
      sample,
      `${name} works, and nothing is broken, in either order`,
      async (_, runner, context) => {
        const verdicts = await judgePair(
          runner,
          name,
          breakageInCurrent((id) => useEngine(context, id)),
        );
        expect(verdicts.map(({ works, broke }) => [works, broke])).to.eql(
          Array(2).fill([true, []]),
        );
      },
      sample.filter((id) => ['chromium-53', 'chromium-80'].includes(id)),
    );
  });
});
