import { expect } from 'chai';
import { targetTest, test } from './support/define.js';
import { newTree } from './support/platform.js';
import { callsOfTwo, fire, recorder, reportedBy, spy } from './support/tools.js';

const ONCE = { once: true };

targetTest('once/runs-once', ['inner-invoke.2.5'], 'the listener hears one event', (target) => {
  expect([callsOfTwo(target, ONCE), callsOfTwo(target, { once: false })]).to.eql([1, 2]);
});

targetTest('once/object', ['inner-invoke.2.5'], 'an object listener hears one event', (target) => {
  const listener = { handleEvent: spy() };
  target.addEventListener('ping', listener, ONCE);
  fire(target);
  fire(target);
  expect(listener.handleEvent.calls).to.equal(1);
});

targetTest('once/nested-dispatch', ['inner-invoke.2.5'], 'it is gone before it runs', (target) => {
  const listener = spy(() => fire(target));
  target.addEventListener('ping', listener, ONCE);
  fire(target);
  expect(listener.calls).to.equal(1);
});

targetTest(
  'once/nested-later-listener',
  ['inner-invoke.2.5', 'inner-invoke.2'],
  'one that ran in a nested dispatch does not run in the outer',
  (target) => {
    const { log, named } = recorder();
    target.addEventListener(
      'ping',
      named('a', () => fire(target)),
      ONCE,
    );
    target.addEventListener('ping', named('b'), ONCE);
    target.addEventListener('ping', named('c'));
    fire(target);
    expect(log).to.eql(['a', 'b', 'c', 'c']);
  },
);

targetTest('once/throws', ['inner-invoke.2.5'], 'it is gone even if it throws', async (target) => {
  const listener = spy(() => {
    throw new Error('from a listener');
  });
  target.addEventListener('ping', listener, ONCE);
  await reportedBy(() => [fire(target), fire(target)]);
  expect(listener.calls).to.equal(1);
});

targetTest(
  'once/adds-itself-again',
  ['inner-invoke.2.5', 'add.5'],
  'it can add itself again, for the next event',
  (target) => {
    const listener = spy(() => {
      if (listener.calls < 3) target.addEventListener('ping', listener, ONCE);
    });
    target.addEventListener('ping', listener, ONCE);
    expect([1, 2, 3, 4].map(() => (fire(target), listener.calls))).to.eql([1, 2, 3, 3]);
  },
);

targetTest(
  'once/adds-itself-plain',
  ['inner-invoke.2.5', 'add.5'],
  'it can add itself again as a lasting listener',
  (target) => {
    const listener = spy(() => target.addEventListener('ping', listener));
    target.addEventListener('ping', listener, ONCE);
    expect([1, 2, 3].map(() => (fire(target), listener.calls))).to.eql([1, 2, 3]);
  },
);

targetTest(
  'once/add-after-firing',
  ['inner-invoke.2.5'],
  'a spent listener can be added again',
  (target) => {
    const listener = spy();
    [1, 2].forEach(() => {
      target.addEventListener('ping', listener, ONCE);
      fire(target);
      fire(target);
    });
    expect(listener.calls).to.equal(2);
  },
);

targetTest(
  'once/removes-next',
  ['inner-invoke.2.5', 'remove.2'],
  'removing the next listener skips no other',
  (target) => {
    const { log, named } = recorder();
    const second = named('b');
    target.addEventListener(
      'ping',
      named('a', () => target.removeEventListener('ping', second)),
      ONCE,
    );
    target.addEventListener('ping', second);
    target.addEventListener('ping', named('c'));
    fire(target);
    fire(target);
    expect(log).to.eql(['a', 'c', 'c']);
  },
);

targetTest(
  'once/not-spent-when-stopped',
  ['inner-invoke.2.5'],
  'an event that stops short of it does not spend it',
  (target) => {
    const { log, named } = recorder();
    target.addEventListener(
      'ping',
      named('a', (event) => event.stopImmediatePropagation()),
      ONCE,
    );
    target.addEventListener('ping', named('b'), ONCE);
    [1, 2, 3].forEach((round) => (log.push(round), fire(target)));
    expect(log).to.eql([1, 'a', 2, 'b', 3]);
  },
);

test(
  'once/each-phase',
  ['inner-invoke.2.5'],
  'a capture and a bubble listener with one callback are spent apart',
  () => {
    const { parent, child } = newTree();
    const phases: number[] = [];
    const listener = (event: Event) => phases.push(event.eventPhase);
    parent.addEventListener('ping', listener, { once: true, capture: true });
    parent.addEventListener('ping', listener, ONCE);
    fire(child);
    fire(child);
    expect(phases).to.eql([1, 3]);
  },
);
