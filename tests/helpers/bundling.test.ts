import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { bundle } from '../../harness/support/bundle.js';

const minified = (contents: string) =>
  bundle({ stdin: { contents, resolveDir: '.' }, minify: true, format: 'esm', logLevel: 'error' })
    .code;

describe('bundling the helpers', () => {
  const LIMITS = {
    once: 400,
    bind: 400,
    elementReady: 3100,
    onceAppended: 2300,
    onceRemoved: 2500,
    observeElements: 5400,
  };
  for (const [name, limit] of Object.entries(LIMITS)) {
    it(`${name} alone is at most ${limit} bytes gzipped`, () => {
      const code = minified(`export { ${name} } from 'once-polyfill/helpers';`);
      expect(code).to.include(name === 'bind' || name === 'once' ? `${name}: ` : `"${name}`);
      expect(gzipSync(code).length).to.be.at.most(limit);
    });
  }

  it('an unused import leaves nothing', () => {
    expect(minified(`import * as helpers from 'once-polyfill/helpers';`)).to.equal('');
  });

  it('no helper is in the polyfill', () => {
    const { sources } = JSON.parse(readFileSync('dist/once-polyfill.min.js.map', 'utf8'));
    expect(sources).to.have.length.above(10);
    expect(sources.filter((source) => source.includes('helpers'))).to.eql([]);
  });
});
