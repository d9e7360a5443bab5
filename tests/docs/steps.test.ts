// The notes list each algorithm's steps, and comments in its function say where each is done.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { nameOf, nodesIn, readSource } from '../../scripts/syntax.js';
import { STEPS } from '../conformance/support/steps.js';

const ROW = /^\| \[(.+?)\].* \| \[`(\w+)`\]\(\.\.\/(.+)\) \| ([\d., ]+) \|$/gm;
/** As in `// 2.1 to 2.4. Words`. */
const STEP_COMMENT = /\/\/ (\d[\d.]*?)(?: to (\d[\d.]*?))?\. /g;

describe("the standards' steps", () => {
  it('each stand in their function, in order', () => {
    const rows = [...readFileSync('spec-notes/algorithms.md', 'utf8').matchAll(ROW)];
    expect(rows).to.have.length.above(25);
    for (const [, title, name, file, numbers] of rows) {
      const { module, textOf } = readSource(file);
      const nodes = [...nodesIn(module)].filter((node) => nameOf(node) === name);
      const code = nodes.map(({ span }) => textOf(span)).join('\n');
      const left = numbers.split(', ');
      for (const [, first, last] of code.matchAll(STEP_COMMENT)) {
        expect(first, title).to.equal(left[0]);
        // A range covers the steps within its last.
        const end = last ? left.findLastIndex((each) => `${each}.`.startsWith(`${last}.`)) : 0;
        expect(end, `${title} has a step ${last}`).to.be.at.least(0);
        left.splice(0, end + 1);
      }
      expect(left, `missing from ${title}`).to.eql([]);
    }
  });

  it('that the suite names each have a test', () => {
    const tested = loadCatalog().tests.flatMap(({ steps }) => steps.map(({ id }) => id));
    expect(Object.keys(STEPS).filter((id) => !tested.includes(id))).to.eql([]);
  });
});
