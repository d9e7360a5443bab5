import { expect } from 'chai';
import { targetTest, test } from './support/define.js';
import { newPlatformTarget } from './support/platform.js';
import { callsOfTwo, cancel, fire, isCanceled, recorder, spy } from './support/tools.js';

targetTest(
  'identity/duplicates',
  ['add.5'],
  'every spelling of the same listener adds it once',
  (target) => {
    const listener = spy();
    [undefined, false, 0, {}, { capture: false }, { passive: true }].forEach((options) =>
      target.addEventListener('ping', listener, options),
    );
    fire(target);
    expect(listener.calls).to.equal(1);
  },
);

targetTest(
  'identity/plain-then-once',
  ['add.5'],
  'once does not change a listener that is already there',
  (target) => {
    const listener = spy();
    target.addEventListener('ping', listener);
    target.addEventListener('ping', listener, { once: true });
    fire(target);
    expect(listener.calls).to.equal(1);
    fire(target);
    expect(listener.calls).to.equal(2);
  },
);

targetTest(
  'identity/once-then-plain',
  ['add.5'],
  'a plain duplicate does not keep a once listener',
  (target) => {
    const listener = spy();
    target.addEventListener('ping', listener, { once: true });
    target.addEventListener('ping', listener);
    fire(target);
    fire(target);
    expect(listener.calls).to.equal(1);
  },
);

targetTest(
  'identity/passive-is-not-identity',
  ['add.5'],
  'the first passive value stays',
  (target) => {
    const listener = spy(cancel);
    target.addEventListener('ping', listener, { passive: true });
    target.addEventListener('ping', listener, { passive: false });
    expect([isCanceled(target), listener.calls]).to.eql([false, 1]);
  },
);

targetTest(
  'identity/capture-differs',
  ['add.5', 'remove.find'],
  'capture makes a second listener',
  (target) => {
    const listener = spy();
    target.addEventListener('ping', listener, { capture: true, passive: true });
    target.addEventListener('ping', listener, { capture: false, passive: true });
    fire(target);
    expect(listener.calls).to.equal(2);
    target.removeEventListener('ping', listener, { capture: true });
    fire(target);
    expect(listener.calls).to.equal(3);
  },
);

targetTest('identity/type-differs', ['add.5'], 'types differ by case too', (target) => {
  const listener = spy();
  target.addEventListener('ping', listener, { once: true });
  target.addEventListener('Ping', listener, { once: true });
  ['ping', 'ping', 'Ping', 'Ping'].forEach((type) => fire(target, type));
  expect(listener.calls).to.equal(2);
});

test('identity/target-differs', ['add.5'], 'each target has its own list', () => {
  const [first, second] = [newPlatformTarget(), newPlatformTarget()];
  const listener = spy();
  first.addEventListener('ping', listener, { once: true });
  second.addEventListener('ping', listener, { once: true });
  first.removeEventListener('ping', listener);
  fire(first);
  expect(listener.calls).to.equal(0);
  fire(second);
  expect(listener.calls).to.equal(1);
});

targetTest(
  'identity/remove-any-spelling',
  ['remove.find'],
  'every way of removing matches every way of adding',
  (target) => {
    const spellings = [undefined, false, {}, { once: true }, { passive: true }, { passive: false }];
    const listener = spy();
    spellings.forEach((added) =>
      spellings.forEach((removed) => {
        target.addEventListener('ping', listener, added);
        target.removeEventListener('ping', listener, removed);
        fire(target);
      }),
    );
    expect(listener.calls).to.equal(0);
  },
);

targetTest(
  'identity/remove-needs-capture',
  ['remove.find'],
  'removing with the other capture value removes nothing',
  (target) => {
    const listener = spy();
    target.addEventListener('ping', listener, { capture: true, once: true });
    target.removeEventListener('ping', listener, {});
    fire(target);
    expect(listener.calls).to.equal(1);
  },
);

targetTest(
  'identity/add-after-remove',
  ['remove.2'],
  'a removed listener can come back with other options',
  (target) => {
    const listener = spy(cancel);
    target.addEventListener('ping', listener, { once: true, passive: true });
    target.removeEventListener('ping', listener);
    target.addEventListener('ping', listener);
    expect([isCanceled(target), isCanceled(target), listener.calls]).to.eql([true, true, 2]);
  },
);

targetTest(
  'identity/order',
  ['add.5'],
  'listeners run in the order added, and a duplicate keeps its place',
  (target) => {
    const { log, named } = recorder();
    const first = named('a');
    target.addEventListener('ping', first, { passive: true });
    target.addEventListener('ping', named('b'));
    target.addEventListener('ping', named('c'), { once: true });
    target.addEventListener('ping', named('d'));
    target.addEventListener('ping', first, { passive: true });
    fire(target);
    expect(log).to.eql(['a', 'b', 'c', 'd']);
  },
);

targetTest(
  'identity/removed-during-dispatch',
  ['remove.2', 'inner-invoke.2'],
  'a listener removed during dispatch does not run',
  (target) => {
    const { log, named } = recorder();
    const second = named('b');
    target.addEventListener(
      'ping',
      named('a', () => target.removeEventListener('ping', second)),
    );
    target.addEventListener('ping', second, { once: true });
    target.addEventListener('ping', named('c'));
    fire(target);
    expect(log).to.eql(['a', 'c']);
  },
);

targetTest(
  'identity/added-during-dispatch',
  ['dispatch'],
  'a listener added during dispatch waits for the next event',
  (target) => {
    const late = spy();
    target.addEventListener('ping', () => target.addEventListener('ping', late, { passive: true }));
    fire(target);
    expect(late.calls).to.equal(0);
    fire(target);
    expect(late.calls).to.equal(1);
  },
);

targetTest(
  'identity/any-type',
  ['idl.string', 'add.5'],
  "types that are Object.prototype's names work",
  (target) => {
    const types = [
      '__proto__',
      'constructor',
      'hasOwnProperty',
      'toString',
      'length',
      '0',
      'a b',
      '\u2603',
    ];
    expect(types.map((type) => callsOfTwo(target, { once: true }, type))).to.eql(
      types.map(() => 1),
    );
  },
);

targetTest('identity/empty-type', ['idl.string'], 'the empty string is a type', (target) => {
  expect(callsOfTwo(target, { once: true }, '')).to.equal(1);
});
