// Copies of the polyfill that use one name share their records, and so must agree on their shapes.
import { createHash } from 'node:crypto';
import { expect } from 'chai';
import { membersOf, shapesOf, SHARED_NAME } from '../support/records.js';

/** Add a line for each new name. Never change the line of a name that has been released. */
const DIGESTS = {
  __once5: '1a4267d9995919cf',
};

describe('the private records', () => {
  const shapes = shapesOf('Records');

  it('have the shapes that their name was released with', () => {
    expect(shapes.join()).to.include('stopPropagationFlag').and.include('givenSignal');
    const digest = createHash('sha256').update(shapes.join('\n')).digest('hex').slice(0, 16);
    expect(digest, 'a record has changed, so platform/records.ts needs a new name').to.equal(
      DIGESTS[SHARED_NAME],
    );
  });

  it('each have one owner', () => {
    const keys = shapes.filter((each) => each.startsWith('interface Records')).flatMap(membersOf);
    expect(keys).to.include.members(['event', 'target', 'signal', 'controller']);
    expect(keys).to.eql([...new Set(keys)]);
  });
});
