// A short form of `npm run bench -- soak`.
import { expect } from 'chai';
import { soak, SOAKED_ENGINES } from '../../harness/bench/soak.js';
import { itSlowlyIn } from '../support/engines.js';

describe('a page that shows view after view', () => {
  itSlowlyIn(SOAKED_ENGINES, 'keeps its memory and its connections flat', async (_, runner) => {
    // Without WeakRef, an engine's own joined signal is held until it aborts.
    const aborts = runner.engine.id === 'chromium-80';
    const { bytesPerView, mostConnections } = await soak(runner, 10_000, aborts);
    // A joined signal that stayed would be 900 bytes or more.
    expect(bytesPerView).to.be.below(200);
    expect(mostConnections).to.be.at.most(6);
  });
});
