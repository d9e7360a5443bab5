import { INSTALL_API } from '../support/bundles.js';
import { itIn, LEGACY } from '../support/engines.js';
import { POLYFILL } from '../support/page.js';
import { expectSameTraces, sampleOf, tracer } from './compare.js';
import { programsWithin } from './programs.js';

const findFeatures = () => {
  const has = (self as any).detect(self);
  const target = document.createElement('div');
  let calls = 0;
  target.addEventListener('ping', (event) => event.stopImmediatePropagation(), { once: true });
  target.addEventListener('ping', () => calls++, { once: true });
  fire(target);
  fire(target);
  has.spendsOnceWhenStopped = has.once && calls === 0;
  return has;
};

describe('random programs that use only what the engine has', () => {
  itIn(LEGACY, 'give the same trace with us as without', async (inPage, runner) => {
    const has = await inPage([INSTALL_API], findFeatures);
    const sample = sampleOf(programsWithin(has), 0.25, has);
    await expectSameTraces(
      sample,
      await tracer(sample, runner, []),
      await tracer(sample, runner, [POLYFILL]),
    );
  });
});
