// A contributor's update of causes.yaml changes the ids that changed, and nothing else.
import { expect } from 'chai';
import type { Causes } from '../../scripts/causes/causes.js';
import { updateCauses } from '../../scripts/causes/update.js';

const IDS = ['a/one', 'a/two', 'b/one', 'b/two'];
const BOTH = { engines: 'bun node', subjects: 'native' };
const cause = (tests: string, ...where) => ({ reason: 'r', tests, where });

function after(causes, statuses: Record<string, string>) {
  const file: Causes = { versions: {}, causes };
  const results = Object.entries(statuses).map(([test, status]) => ({
    test,
    status,
    message: 'm',
  }));
  const cell = { engine: { id: 'node', version: '1' }, subject: { id: 'native' }, results };
  updateCauses(file, { ...cell, scope: 'window' } as any, IDS);
  return JSON.parse(JSON.stringify(file.causes));
}

describe('an update of our known failures', () => {
  it('leaves what still holds, and what was not run', () => {
    expect(after([cause('a/*', BOTH)], { 'a/one': 'fail' })).to.eql([cause('a/*', BOTH)]);
  });

  it('excepts a new pass in its engine alone', () => {
    expect(after([cause('a/*', BOTH)], { 'a/one': 'pass' })).to.eql([
      cause('a/*', { ...BOTH, engines: 'bun' }, { ...BOTH, engines: 'node', except: 'a/one' }),
    ]);
  });

  it('leaves the other subject of a place that names none', () => {
    expect(after([cause('a/one', { engines: 'bun node' })], { 'a/one': 'pass' })).to.eql([
      cause('a/one', { engines: 'bun' }, { engines: 'node', subjects: 'polyfill' }),
    ]);
  });

  it('removes an id, and a cause, that nothing needs', () => {
    const place = { ...BOTH, engines: 'node' };
    const before = [cause('a/one a/two', place), cause('b/one', place)];
    expect(after(before, { 'a/one': 'pass', 'b/one': 'pass' })).to.eql([cause('a/two', place)]);
  });

  it('lists new failures by their ids', () => {
    expect(after([], { 'b/one': 'fail', 'b/two': 'fail' })).to.eql([
      { ...cause('b/one b/two', { ...BOTH, engines: 'node' }), reason: 'Observed: m' },
    ]);
  });
});
