// One engine for each neighbour, which changes with the commit. `npm run neighbours` runs every pair.
import { expect } from 'chai';
import { itIn, itSlowlyIn, useEngine } from '../support/engines.js';
import { inTurn, TURN } from '../support/turns.js';
import { breakageInCurrent, IN_MATRIX, judgePair, PAIRS } from './matrix.js';

describe(`the suite beside a neighbour, with the seed ONCE_TURN=${TURN}`, () => {
  IN_MATRIX.forEach((name, index) => {
    const engines = PAIRS.filter((pair) => pair.name === name).map(({ engine }) => engine);
    (index === 0 ? itIn : itSlowlyIn)(
      [inTurn(engines, index)],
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
