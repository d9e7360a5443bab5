import { expect } from 'chai';
import { test } from './support/define.js';
import { needs, newController, scope } from './support/platform.js';
import {
  callsOfTwo,
  delay,
  errorNameOf,
  fire,
  NOTHING,
  recorder,
  spy,
  thrownBy,
} from './support/tools.js';

const describeError = (error) => [error?.name, error?.code, error instanceof Error];

/** The interface, once it is known to be there. */
const signals = () => (newController(), scope.AbortSignal);

test(
  'abort/new-controller',
  ['controller.new'],
  'a controller has one signal, an EventTarget that is not aborted',
  () => {
    const controller = newController();
    const { signal } = controller;
    expect([
      signal === controller.signal,
      signal instanceof AbortSignal,
      signal instanceof EventTarget,
    ]).to.eql([true, true, true]);
    expect([signal.aborted, signal.reason, signal.onabort]).to.eql([false, undefined, null]);
  },
);

test(
  'abort/illegal-calls',
  ['controller.new'],
  'a controller needs new, and a signal cannot be constructed',
  () => {
    newController();
    const calls = [
      () => scope.AbortController(),
      () => new AbortSignal(),
      () => Object.create(AbortSignal.prototype).aborted,
    ];
    expect(calls.map(errorNameOf)).to.eql(['TypeError', 'TypeError', 'TypeError']);
  },
);

test('abort/read-only', ['controller.new'], 'aborted cannot be assigned', () => {
  const { signal } = newController();
  thrownBy(() => ((signal as any).aborted = true));
  expect(signal.aborted).to.equal(false);
});

test(
  'abort/event',
  ['signal.abort'],
  'abort fires one plain event, at once, at a signal that is already aborted',
  () => {
    const controller = newController();
    const { signal } = controller;
    const seen: unknown[] = [];
    signal.addEventListener(
      'abort',
      spy((event) => {
        seen.push([signal.aborted, event.target === signal, event.bubbles, event.cancelable]);
        controller.abort();
      }),
    );
    controller.abort();
    controller.abort();
    expect(seen).to.eql([[true, true, false, false]]);
  },
);

test('abort/event-is-trusted', ['signal.abort'], 'the abort event is trusted', () => {
  const controller = newController();
  let trusted;
  controller.signal.addEventListener('abort', (event) => (trusted = event.isTrusted));
  controller.abort();
  expect(trusted).to.equal(true);
});

test('abort/default-reason', ['signal.abort'], 'the default reason is one AbortError', () => {
  const controller = newController();
  controller.abort(undefined);
  const { reason } = controller.signal;
  expect(describeError(reason)).to.eql(['AbortError', 20, true]);
  expect(String(reason)).to.match(/^AbortError/);
  expect(controller.signal.reason === reason).to.equal(true);
});

test(
  'abort/reason-is-dom-exception',
  ['signal.abort'],
  'the default reason is a DOMException',
  () => {
    needs('means of naming a class');
    const controller = newController();
    controller.abort();
    expect(Object.prototype.toString.call(controller.signal.reason)).to.equal(
      '[object DOMException]',
    );
  },
);

test('abort/given-reason', ['signal.abort'], 'the first reason stays, even a falsy one', () => {
  [null, 0, false, '', 'why'].forEach((reason) => {
    const controller = newController();
    controller.abort(reason);
    controller.abort('later');
    expect([controller.signal.aborted, controller.signal.reason]).to.eql([true, reason]);
  });
});

test(
  'abort/throw-if-aborted',
  ['signal.throw'],
  'throwIfAborted throws the reason, once there is one',
  () => {
    const controller = newController();
    const check = () => controller.signal.throwIfAborted();
    expect(thrownBy(check)).to.equal(NOTHING);
    controller.abort('why');
    expect(thrownBy(check)).to.equal('why');
  },
);

test(
  'abort/onabort-order',
  ['signal.onabort'],
  'onabort keeps the place where it was first set',
  () => {
    const { log, named } = recorder();
    const controller = newController();
    const { signal } = controller;
    signal.addEventListener('abort', named('a'));
    signal.onabort = named('replaced');
    signal.addEventListener('abort', named('c'));
    signal.onabort = function () {
      log.push(this === signal ? 'b' : 'wrong this');
    };
    controller.abort();
    expect(log).to.eql(['a', 'b', 'c']);
  },
);

test(
  'abort/onabort-cleared',
  ['signal.onabort'],
  'a primitive clears onabort, and its place',
  () => {
    const { log, named } = recorder();
    const controller = newController();
    const { signal } = controller;
    signal.onabort = named('cleared');
    signal.addEventListener('abort', named('a'));
    signal.onabort = 1 as any;
    expect(signal.onabort).to.equal(null);
    signal.onabort = named('b');
    controller.abort();
    expect(log).to.eql(['a', 'b']);
  },
);

test(
  'abort/static-abort',
  ['signal.static-abort'],
  'AbortSignal.abort makes an aborted signal',
  () => {
    const signal = signals().abort('why');
    expect([signal instanceof AbortSignal, signal.aborted, signal.reason]).to.eql([
      true,
      true,
      'why',
    ]);
    expect(describeError(signals().abort().reason)).to.eql(['AbortError', 20, true]);
  },
);

test(
  'abort/timeout',
  ['signal.timeout'],
  'AbortSignal.timeout aborts later, with a TimeoutError',
  async () => {
    const signal = signals().timeout(0);
    expect(signal.aborted).to.equal(false);
    await new Promise((resolve) => (signal.onabort = resolve));
    expect(describeError(signal.reason)).to.eql(['TimeoutError', 23, true]);
  },
);

test('abort/timeout-range', ['signal.timeout'], 'a delay out of range is a TypeError', () => {
  signals().timeout(0);
  const errors = [-1, NaN, Infinity, 2 ** 53, undefined].map((ms) =>
    errorNameOf(() => signals().timeout(ms)),
  );
  expect(errors).to.eql(errors.map(() => 'TypeError'));
});

test(
  'abort/timeout-long',
  ['signal.timeout'],
  'a delay beyond 32 bits does not wrap round',
  async () => {
    const signal = signals().timeout(2 ** 31);
    await delay(20);
    expect(signal.aborted).to.equal(false);
  },
);

test(
  'abort/any-follows',
  ['signal.any'],
  'AbortSignal.any takes the reason of the first source to abort',
  () => {
    const [first, second] = [newController(), newController()];
    const signal = signals().any([first.signal, second.signal, second.signal]);
    const handler = (signal.onabort = spy());
    expect([signal.aborted, signals().any([]).aborted]).to.eql([false, false]);
    second.abort('second');
    first.abort('first');
    expect([signal.reason, handler.calls]).to.eql(['second', 1]);
  },
);

test(
  'abort/any-already-aborted',
  ['signal.any'],
  'the first aborted source in the list decides',
  () => {
    const sources = [newController().signal, signals().abort('a'), signals().abort('b')];
    expect(signals().any(sources).reason).to.equal('a');
  },
);

test(
  'abort/any-marks-first',
  ['signal.any', 'signal.abort'],
  "dependents are aborted before the source's handlers run",
  () => {
    const [first, second] = [newController(), newController()];
    const signal = signals().any([first.signal, second.signal]);
    let seen;
    first.signal.onabort = () => {
      seen = signal.aborted;
      second.abort('second');
    };
    first.abort('first');
    expect([seen, signal.reason]).to.eql([true, 'first']);
  },
);

test(
  'abort/any-event-order',
  ['signal.any', 'signal.abort'],
  'events fire at the source, then at dependents in the order made',
  () => {
    const { log, named } = recorder();
    const controller = newController();
    const child = signals().any([controller.signal]);
    const grandchild = signals().any([child]);
    signals().any([controller.signal]).onabort = named('sibling');
    grandchild.onabort = named('grandchild');
    child.onabort = named('child');
    controller.signal.onabort = named('source');
    controller.abort();
    expect(log).to.eql(['source', 'child', 'grandchild', 'sibling']);
  },
);

test(
  'abort/any-ignores-events',
  ['signal.any'],
  'stopping or forging the abort event does not affect dependents',
  () => {
    const controller = newController();
    controller.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
    const signal = signals().any([controller.signal]);
    const handler = (signal.onabort = spy());
    fire(controller.signal, 'abort');
    expect(signal.aborted).to.equal(false);
    controller.abort();
    expect(handler.calls).to.equal(1);
  },
);

test(
  'abort/any-removes-listeners',
  ['signal.any', 'add.6'],
  'a dependent signal works as a listener option',
  () => {
    const [controller, host] = [newController(), newController()];
    const signal = signals().any([controller.signal]);
    const before = callsOfTwo(host.signal, { signal });
    controller.abort();
    expect([before, callsOfTwo(host.signal, { signal })]).to.eql([2, 0]);
  },
);

test('abort/any-iterable', ['signal.any'], 'any iterable of signals will do', () => {
  needs('Symbol');
  const sources = [signals().abort('why')];
  const iterable = { [Symbol.iterator]: () => sources[Symbol.iterator]() };
  expect(signals().any(iterable).reason).to.equal('why');
});

test('abort/any-invalid', ['signal.any'], 'anything else is a TypeError', () => {
  const { signal } = newController();
  signals().any([]);
  const values = [undefined, '', signal, { length: 0 }, [null], [signal, {}]];
  const errors = values.map((value) => errorNameOf(() => signals().any(value)));
  expect(errors).to.eql(values.map(() => 'TypeError'));
});

test(
  'abort/any-steps-come-later',
  ['signal.abort', 'add.6'],
  "a dependent's listeners are still there during its source's event",
  () => {
    const [controller, host] = [newController(), newController()];
    const listener = spy();
    host.signal.addEventListener('ping', listener, { signal: signals().any([controller.signal]) });
    controller.signal.onabort = () => fire(host.signal);
    controller.abort();
    fire(host.signal);
    expect(listener.calls).to.equal(1);
  },
);

test(
  'abort/any-of-timeout',
  ['signal.any', 'signal.timeout'],
  "a timeout's handler cannot keep the abort from a dependent",
  async () => {
    const source = signals().timeout(0);
    const stopped = new Promise((resolve) =>
      source.addEventListener('abort', (event) => resolve(event.stopImmediatePropagation()), true),
    );
    const dependent = signals().any([source]);
    await stopped;
    await delay();
    expect(dependent.reason?.name).to.equal('TimeoutError');
  },
);
