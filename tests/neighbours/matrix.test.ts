// One engine for each neighbour. `npm run neighbours` runs every pair.
import { expect } from 'chai';
import { itIn, itSlowlyIn, useEngine } from '../support/engines.js';
import { breakageInCurrent, IN_MATRIX, judgePair, PAIRS } from './matrix.js';

/** Spreads the sample over the engines. */
const STRIDE = 7;

describe('the suite beside a neighbour', () => {
  IN_MATRIX.forEach((name, index) => {
    const engines = PAIRS.filter((pair) => pair.name === name).map(({ engine }) => engine);
    (index === 0 ? itIn : itSlowlyIn)(
      [engines[(index * STRIDE) % engines.length]],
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
    );
  });
});
