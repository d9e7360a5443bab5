// What pages do to objects by accident: freezing, copying, inheriting, and replacing built-ins.
import { expect } from 'chai';
import { targetTest, test } from './support/define.js';
import { needs, newController, newEventTarget, scope } from './support/platform.js';
import { callsOfTwo, errorNameOf, fire, spy, watchedOptions } from './support/tools.js';

/** As state stores do. PhantomJS gives each object an own `constructor`, which leads to all the rest. */
function deepFreeze(object: object, seen: object[] = []) {
  if (Object(object) !== object || seen.indexOf(object) >= 0) return;
  seen.push(object);
  Object.getOwnPropertyNames(object)
    .filter((name) => name !== 'constructor')
    .forEach((name) => deepFreeze(Object.getOwnPropertyDescriptor(object, name)!.value, seen));
  Object.freeze(object);
}

function copyOf(object: object) {
  const copy = Object.create(Object.getPrototypeOf(object));
  Object.getOwnPropertyNames(object).forEach((name) =>
    Object.defineProperty(copy, name, Object.getOwnPropertyDescriptor(object, name)!),
  );
  return copy;
}

/** Runs `action` while each of these members throws when it is called. */
function whileReplaced<Result>(members: [object, string][], action: () => Result) {
  const before = members.map(([owner, name]) => Object.getOwnPropertyDescriptor(owner, name));
  members.forEach(([owner, name]) => {
    owner[name] = function () {
      throw new Error(`the page's own ${name} was called`);
    };
  });
  try {
    return action();
  } finally {
    members.forEach(([owner, name], index) =>
      before[index] ? (owner[name] = before[index].value) : delete owner[name],
    );
  }
}

test(
  'abort/wrong-receiver',
  ['idl.attribute', 'idl.operation'],
  'each member refuses a prototype, an heir and a copy, and no signal notices',
  () => {
    const controller = newController();
    const { signal } = controller;
    const impostors = (real: object) => [
      Object.getPrototypeOf(real),
      Object.create(real),
      copyOf(real),
    ];
    const errors = [
      ...impostors(signal).map((each) => [
        () => each.aborted,
        () => each.reason,
        () => each.onabort,
        () => each.throwIfAborted(),
      ]),
      ...impostors(controller).map((each) => [() => each.signal, () => each.abort()]),
    ].map((uses) => uses.map(errorNameOf));
    expect(errors).to.eql(errors.map((names) => names.map(() => 'TypeError')));
    newController().abort();
    expect([signal.aborted, newController().signal.aborted]).to.eql([false, false]);
  },
);

test(
  'abort/frozen',
  ['signal.abort', 'signal.any'],
  'a frozen signal still aborts, and so do its dependents',
  () => {
    const controller = newController();
    Object.freeze(controller.signal);
    const dependent = scope.AbortSignal.any([controller.signal]);
    controller.abort('why');
    expect([controller.signal.reason, dependent.reason]).to.eql(['why', 'why']);
  },
);

test(
  'abort/deep-frozen',
  ['signal.abort'],
  'freezing all that can be reached does not stop an abort',
  () => {
    const controller = newController();
    const listener = spy();
    controller.signal.addEventListener('abort', listener);
    deepFreeze({ controller, signal: controller.signal });
    controller.abort();
    expect([controller.signal.aborted, listener.calls]).to.eql([true, 1]);
  },
);

test(
  'event-target/deep-frozen',
  ['add.5'],
  'freezing all that can be reached leaves listeners working',
  () => {
    const target = newEventTarget();
    const listener = spy();
    target.addEventListener('ping', listener, { once: true });
    deepFreeze(target);
    expect([callsOfTwo(target, { once: true }), listener.calls]).to.eql([1, 1]);
  },
);

test(
  'event-target/not-inherited',
  ['idl.operation'],
  'an heir or a copy of a target is none',
  () => {
    const target = newEventTarget();
    target.addEventListener('ping', spy(), { once: true });
    const errors = [Object.create(target), copyOf(target)].map((each) => [
      errorNameOf(() => each.addEventListener('ping', spy())),
      errorNameOf(() => fire(each)),
    ]);
    expect(errors).to.eql(errors.map(() => ['TypeError', 'TypeError']));
  },
);

targetTest(
  'targets/receiver-first',
  ['idl.operation'],
  'a wrong this is refused before an option is read',
  (target) => {
    const reads: string[] = [];
    const errors = [spy(), null].map((callback) =>
      errorNameOf(() => target.addEventListener.call({}, 'ping', callback, watchedOptions(reads))),
    );
    expect([errors, reads]).to.eql([['TypeError', 'TypeError'], []]);
  },
);

test(
  'abort/string-tags',
  ['idl.tag'],
  'a controller and its signal have their class strings',
  () => {
    needs('string tags');
    const controller = newController();
    expect(
      [controller, controller.signal].map((each) => Object.prototype.toString.call(each)),
    ).to.eql(['[object AbortController]', '[object AbortSignal]']);
  },
);

test('abort/globals-replaced', ['signal.abort'], "aborting uses none of the page's globals", () => {
  const Controller = newController().constructor as typeof AbortController;
  const listener = spy();
  const names = ['Event', 'EventTarget', 'AbortController', 'DOMException', 'MessageChannel'];
  const reason = whileReplaced(
    names
      .filter((name) => Object.getOwnPropertyDescriptor(scope, name)?.writable)
      .map((name) => [scope, name]),
    () => {
      const controller = new Controller();
      controller.signal.addEventListener('abort', listener);
      controller.abort();
      return controller.signal.reason;
    },
  );
  expect([listener.calls, reason?.name]).to.eql([1, 'AbortError']);
});

test(
  'abort/methods-replaced',
  ['signal.abort', 'signal.any'],
  "aborting uses none of a signal's methods",
  () => {
    const controller = newController();
    const { signal } = controller;
    const handler = spy();
    const reason = whileReplaced(
      ['addEventListener', 'removeEventListener', 'dispatchEvent'].map((name) => [signal, name]),
      () => {
        signal.onabort = handler;
        const dependent = scope.AbortSignal.any([signal]);
        controller.abort('why');
        return dependent.reason;
      },
    );
    expect([handler.calls, reason]).to.eql([1, 'why']);
  },
);

test(
  'abort/timeout-own-timer',
  ['signal.timeout'],
  "AbortSignal.timeout does not use the page's setTimeout",
  async () => {
    newController();
    const { setTimeout: real } = scope;
    let signal;
    scope.setTimeout = () => 0;
    try {
      signal = scope.AbortSignal.timeout(0);
    } finally {
      scope.setTimeout = real;
    }
    await new Promise((resolve) => {
      signal.onabort = resolve;
      setTimeout(resolve, 1000);
    });
    expect(signal.aborted).to.equal(true);
  },
);
