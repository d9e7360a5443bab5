// A proposal, not the standard. spec-notes/function-once.emu has the algorithm.
import { expect } from 'chai';
import { test } from './support/define.js';
import { needs, CannotRun } from './support/platform.js';
import { errorNameOf, spy, thrownBy } from './support/tools.js';

function functionOnce() {
  const descriptor = Object.getOwnPropertyDescriptor(Function, 'once');
  if (!descriptor) throw new CannotRun('missing', 'Function.once is not available');
  return descriptor.value;
}

test(
  'function-once/property',
  ['function-once.create'],
  'it is a non-enumerable method of Function',
  () => {
    needs('function names');
    const { name, length } = functionOnce();
    const { enumerable, writable, configurable } = Object.getOwnPropertyDescriptor(
      Function,
      'once',
    )!;
    expect([name, length, enumerable, writable, configurable]).to.eql([
      'once',
      1,
      false,
      true,
      true,
    ]);
  },
);

test(
  'function-once/not-callable',
  ['function-once.create'],
  'a non-callable is a TypeError',
  () => {
    const once = functionOnce();
    const errors = [undefined, null, 1, 'f', {}].map((value) => errorNameOf(() => once(value)));
    expect(errors).to.eql(errors.map(() => 'TypeError'));
  },
);

test(
  'function-once/wrapper',
  ['function-once.create'],
  'each wrapper is new, nameless, of length 0, and calls nothing yet',
  () => {
    needs('function names');
    const fn = spy();
    const [first, second] = [functionOnce()(fn), functionOnce()(fn)];
    expect([first.name, first.length, fn.calls]).to.eql(['', 0, 0]);
    first();
    second();
    expect(fn.calls).to.equal(2);
  },
);

test(
  'function-once/first-call',
  ['function-once.call'],
  'the first call passes on this and the arguments',
  () => {
    const echo = function (this: unknown, ...args) {
      return [this, args];
    };
    expect(functionOnce()(echo).call('self', 1, undefined)).to.eql(['self', [1, undefined]]);
    expect(functionOnce()(echo)()).to.eql([undefined, []]);
  },
);

test(
  'function-once/later-calls',
  ['function-once.call'],
  'later calls return the first result',
  () => {
    const wrapper = functionOnce()((value) => value * 2);
    expect([wrapper(1), wrapper(2), wrapper()]).to.eql([2, 2, 2]);
  },
);

test(
  'function-once/undefined-result',
  ['function-once.call'],
  'an undefined result counts as a result',
  () => {
    const fn = spy();
    const wrapper = functionOnce()(fn);
    expect([wrapper(), wrapper(), fn.calls]).to.eql([undefined, undefined, 1]);
  },
);

test(
  'function-once/re-entrant',
  ['function-once.call'],
  'a re-entrant call returns undefined',
  () => {
    let calls = 0;
    const wrapper = functionOnce()(() => (++calls < 3 ? [wrapper()] : 'again'));
    expect([wrapper(), wrapper(), calls]).to.eql([[undefined], [undefined], 1]);
  },
);

test(
  'function-once/throws',
  ['function-once.call'],
  'the first call throws, and later ones return undefined',
  () => {
    const error = new Error('from fn');
    const fn = spy(() => {
      throw error;
    });
    const wrapper = functionOnce()(fn);
    expect(thrownBy(wrapper) === error).to.equal(true);
    expect([wrapper(), fn.calls]).to.eql([undefined, 1]);
  },
);

test(
  'function-once/own-apply',
  ['function-once.call'],
  "the function's own call and apply are ignored",
  () => {
    const fn = Object.assign(() => 'fn', { apply: () => 'apply', call: () => 'call' });
    expect(functionOnce()(fn)()).to.equal('fn');

    const orphan: any = function (this: string, value) {
      return this + value;
    };
    orphan.__proto__ = null;
    expect(functionOnce()(orphan).call('a', 1)).to.equal('a1');
  },
);

test(
  'function-once/promise',
  ['function-once.call'],
  'a rejected promise is a result like any other',
  async () => {
    const wrapper = functionOnce()(() => Promise.reject(new Error('from fn')));
    const promise = wrapper();
    await promise.catch(() => {});
    expect(wrapper() === promise).to.equal(true);
  },
);
