import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { bundle } from '../../harness/support/bundle.js';
import { itWeighs } from '../support/sizes.js';

const minified = (contents: string) =>
  bundle({ stdin: { contents, resolveDir: '.' }, minify: true, format: 'esm', logLevel: 'error' })
    .code;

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
      return gzipSync(code).length;
    };
    itWeighs(`${name} alone`, size, ...limits);
  }

  it('an unused import leaves nothing', () => {
    expect(minified(`import * as helpers from 'once-polyfill/helpers';`)).to.equal('');
  });
});
