import { expect } from 'chai';
import { targetTest, test } from './support/define.js';
import { newController, newEvent, newTree } from './support/platform.js';
import {
  callsOfTwo,
  canCancel,
  errorNameOf,
  fire,
  meansCapture,
  recorder,
  spy,
  thrownBy,
  watchedOptions,
} from './support/tools.js';

const IDL_ORDER = ['capture', 'once', 'passive', 'signal'];

targetTest('options/boolean', ['flatten.1'], 'a boolean is capture', (target) => {
  expect([meansCapture(target, true), meansCapture(target, false)]).to.eql([true, false]);
});

targetTest(
  'options/primitives',
  ['idl.union', 'flatten.1'],
  'other primitives convert to a boolean',
  (target) => {
    const captures = [1, 'false', 0, '', NaN].map((value) => meansCapture(target, value));
    expect(captures).to.eql([true, true, false, false, false]);
  },
);

targetTest(
  'options/boolean-sets-nothing-else',
  ['flatten-more.1-3'],
  'true means neither once nor passive',
  (target) => {
    expect(callsOfTwo(target, true)).to.equal(2);
    expect(canCancel(target, 'ping', true)).to.equal(true);
  },
);

targetTest(
  'options/null-and-undefined',
  ['idl.union', 'flatten-more.1-3'],
  'null and undefined are an empty dictionary',
  (target) => {
    expect([meansCapture(target, null), meansCapture(target, undefined)]).to.eql([false, false]);
    expect(callsOfTwo(target, null)).to.equal(2);
  },
);

targetTest(
  'options/capture-member',
  ['flatten.2'],
  'an object means capture only through its member',
  (target) => {
    const dictionaries = [
      {},
      { capture: false },
      { capture: 0 },
      { capture: true },
      { capture: 'x' },
    ];
    const captures = dictionaries.map((options) => meansCapture(target, options));
    expect(captures).to.eql([false, false, false, true, true]);
  },
);

test(
  'options/capture-phase',
  ['flatten.2'],
  'the capture member picks the phase, whatever else is set',
  () => {
    const { parent, child } = newTree();
    const phases: number[] = [];
    [
      {},
      { once: true },
      { passive: true },
      { capture: true },
      { capture: true, once: true },
    ].forEach((options) =>
      parent.addEventListener('ping', (event) => phases.push(event.eventPhase), options),
    );
    fire(child);
    expect(phases).to.eql([1, 1, 3, 3, 3]);
  },
);

targetTest(
  'options/function-as-dictionary',
  ['idl.union'],
  'a function is a dictionary',
  (target) => {
    expect(meansCapture(target, () => {})).to.equal(false);
    expect(
      callsOfTwo(
        target,
        Object.assign(() => {}, { once: true }),
      ),
    ).to.equal(1);
  },
);

targetTest(
  'options/exotic-dictionaries',
  ['idl.union'],
  'an array, a Boolean object and a bare object are dictionaries',
  (target) => {
    [[], Object(true), Object.create(null)].forEach((options) => {
      expect(meansCapture(target, options)).to.equal(false);
      options.once = true;
      expect(callsOfTwo(target, options)).to.equal(1);
    });
  },
);

targetTest(
  'options/controller-as-dictionary',
  ['idl.dictionary'],
  'an AbortController is a dictionary with a signal',
  (target) => {
    const controller = newController();
    const listener = spy();
    target.addEventListener('ping', listener, controller);
    fire(target);
    controller.abort();
    fire(target);
    expect(listener.calls).to.equal(1);
  },
);

targetTest('options/inherited-members', ['idl.dictionary'], 'inherited members count', (target) => {
  expect(callsOfTwo(target, Object.create({ once: true }))).to.equal(1);
  expect(canCancel(target, 'ping', Object.create({ passive: true }))).to.equal(false);
  expect(meansCapture(target, Object.create({ capture: false }))).to.equal(false);
  expect(meansCapture(target, Object.create({ capture: true }))).to.equal(true);
});

targetTest('options/frozen', ['idl.dictionary'], 'a frozen dictionary works', (target) => {
  expect(callsOfTwo(target, Object.freeze({ once: true }))).to.equal(1);
});

targetTest(
  'options/left-unchanged',
  ['idl.dictionary'],
  'the dictionary is not written to',
  (target) => {
    const options = { once: true };
    callsOfTwo(target, options);
    expect(Object.getOwnPropertyNames(options)).to.eql(['once']);
    expect(options.once).to.equal(true);
  },
);

targetTest(
  'options/members-are-booleans',
  ['flatten-more.4-5'],
  'once and passive convert to booleans',
  (target) => {
    expect([1, 'no', 0, null].map((once) => callsOfTwo(target, { once }))).to.eql([1, 1, 2, 2]);
    const cancels = [1, 0, null].map((passive) => canCancel(target, 'ping', { passive }));
    expect(cancels).to.eql([false, true, true]);
  },
);

targetTest(
  'options/read-order',
  ['idl.dictionary'],
  'members are read once, in IDL order, and no others',
  (target) => {
    const reads: string[] = [];
    target.addEventListener('ping', spy(), watchedOptions(reads, { once: true, passive: true }));
    fire(target);
    expect(reads).to.eql(IDL_ORDER);
  },
);

targetTest(
  'options/read-with-null-callback',
  ['idl.dictionary', 'add.3'],
  'members are read even when the callback is null',
  (target) => {
    const reads: string[] = [];
    target.addEventListener('ping', null, watchedOptions(reads));
    expect(reads).to.eql(IDL_ORDER);
  },
);

targetTest(
  'options/read-for-duplicate',
  ['idl.dictionary'],
  'members are read even for a duplicate',
  (target) => {
    const reads: string[] = [];
    const listener = spy();
    target.addEventListener('ping', listener, false);
    target.addEventListener('ping', listener, watchedOptions(reads));
    expect(reads).to.eql(IDL_ORDER);
  },
);

targetTest(
  'options/remove-reads-capture',
  ['idl.dictionary', 'remove.find'],
  'removeEventListener reads only capture',
  (target) => {
    const reads: string[] = [];
    target.removeEventListener('ping', spy(), watchedOptions(reads));
    target.removeEventListener('ping', null, watchedOptions(reads));
    expect(reads).to.eql(['capture', 'capture']);
  },
);

targetTest(
  'options/later-changes',
  ['flatten-more.4-5'],
  'changing the dictionary afterwards changes nothing',
  (target) => {
    const options = { once: true, passive: true };
    const listener = spy((event) => event.preventDefault());
    target.addEventListener('ping', listener, options);
    options.once = options.passive = false;
    expect([fire(target), fire(target), listener.calls]).to.eql([true, true, 1]);
  },
);

targetTest(
  'options/getter-throws',
  ['idl.dictionary'],
  'a getter that throws stops the conversion and adds nothing',
  (target) => {
    const error = new Error('from a getter');
    const fail = () => {
      throw error;
    };
    const listener = spy();
    IDL_ORDER.forEach((name, index) => {
      const reads: string[] = [];
      const options = watchedOptions(reads, { [name]: fail });
      expect(
        thrownBy(() => target.addEventListener('ping', listener, options)) === error,
        name,
      ).to.equal(true);
      expect(reads).to.eql(IDL_ORDER.slice(0, index + 1));
    });
    fire(target);
    expect(listener.calls).to.equal(0);
  },
);

targetTest(
  'options/invalid-signal',
  ['idl.signal'],
  'a signal that is no AbortSignal is a TypeError and adds nothing',
  (target) => {
    const listener = spy();
    [null, 0, true, 'signal', {}, () => {}, { aborted: false }, target].forEach((signal) => {
      expect(errorNameOf(() => target.addEventListener('ping', listener, { signal }))).to.equal(
        'TypeError',
      );
    });
    fire(target);
    expect(listener.calls).to.equal(0);
  },
);

targetTest(
  'options/invalid-signal-null-callback',
  ['idl.signal'],
  'the signal is checked even when the callback is null',
  (target) => {
    expect(errorNameOf(() => target.addEventListener('ping', null, { signal: {} }))).to.equal(
      'TypeError',
    );
  },
);

targetTest(
  'options/undefined-signal',
  ['flatten-more.4-5'],
  'an undefined signal is no signal',
  (target) => {
    expect(callsOfTwo(target, { signal: undefined })).to.equal(2);
  },
);

targetTest(
  'options/argument-order',
  ['idl.string'],
  'the type converts once, through toString, before the options',
  (target) => {
    const { log, named } = recorder();
    const type = { toString: () => (log.push('type'), 'ping'), valueOf: () => 'wrong' };
    const options = Object.defineProperty({}, 'once', { get: () => log.push('options') });
    target.addEventListener(type, named('listener'), options);
    fire(target);
    fire(target);
    expect(log).to.eql(['type', 'options', 'listener']);
  },
);

targetTest(
  'options/non-string-types',
  ['idl.string'],
  'a number, null and undefined name the type that they spell',
  (target) => {
    const listener = spy();
    [1, null, undefined].forEach((type) => {
      target.addEventListener(type, listener, { capture: true, once: true });
      target.addEventListener(String(type), listener, true);
      target.dispatchEvent(newEvent(String(type)));
      target.dispatchEvent(newEvent(String(type)));
    });
    expect(listener.calls).to.equal(3);
  },
);

targetTest(
  'options/symbol-type',
  ['idl.string'],
  'a symbol as the type is a TypeError',
  (target) => {
    expect(errorNameOf(() => target.addEventListener(Symbol('ping'), spy()))).to.equal('TypeError');
  },
  'Symbol',
);

targetTest(
  'options/too-few-arguments',
  ['idl.arity'],
  'fewer than two arguments is a TypeError',
  (target) => {
    expect(errorNameOf(() => target.addEventListener('ping'))).to.equal('TypeError');
    expect(errorNameOf(() => target.removeEventListener('ping'))).to.equal('TypeError');
  },
);
