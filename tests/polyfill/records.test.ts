// Copies of the polyfill share the records that have one key, and so must agree on their shapes.
import { createHash } from 'node:crypto';
import { expect } from 'chai';
import { RECORDS } from '../support/records.js';

/** Add a line for each new key. Never change the line of a key that has been released. */
const DIGESTS = {
  body: '37b97d87',
  unread: '30278525',
  givenSignal: 'fb20e52d',
  dependentSignal: 'b3da7007',
  isPassive: 'bf84d3d6',
  wasCanceled: 'bf84d3d6',
  leadsToEngine: 'bf84d3d6',
  handlesOfCopies: '9b3c9523',
  isPort: 'b5bea41b',
  family: '5e578f7c',
  media: '62f4b75d',
  standIns: '88abca96',
  dispatchedAt: '5e578f7c',
  controller: '576ec4b9',
  customEvent: '2012c231',
  handler: '44acab29',
  event: 'a8cdfb2a',
  target2: '3b6d7310',
  signal: '1d20aee4',
  hasAbortableFetch: 'b5bea41b',
  exception: '6264dc2c',
  runsAbortAlgorithms: 'b5bea41b',
  hostListeners: '1a1192dc',
};

describe('the private records', () => {
  it('have one owner each, and the shapes that their keys were released with', () => {
    const digests = RECORDS.map(({ key, shapes }) => [
      key,
      createHash('sha256').update(shapes.join('\n')).digest('hex').slice(0, 8),
    ]);
    expect(digests, 'a record that has changed needs a new key').to.have.deep.members(
      Object.entries(DIGESTS),
    );
  });
});
