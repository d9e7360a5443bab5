import { expect } from 'chai';
import { gzipped, minified } from '../../scripts/docs/sizes.js';
import { itWeighs } from '../support/sizes.js';

describe('bundling the helpers', () => {
  const LIMITS: Record<string, [limit: number, missedUpTo?: number]> = {
    once: [400],
    bind: [400],
    elementReady: [3100, 4400],
    onceAppended: [2300, 3400],
    onceRemoved: [2500, 3700],
    observeElements: [5400],
  };
  for (const [name, limits] of Object.entries(LIMITS)) {
    const size = () => {
      const code = minified(`export { ${name} } from 'once-polyfill/helpers';`);
      expect(code).to.include(name === 'bind' || name === 'once' ? `${name}: ` : `"${name}`);
      return gzipped(code);
    };
    itWeighs(`${name} alone`, size, ...limits);
  }

  it('an unused import leaves nothing', () => {
    expect(minified(`import * as helpers from 'once-polyfill/helpers';`)).to.equal('');
  });
});
