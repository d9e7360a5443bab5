// Web IDL tells an instance from its heirs, its copies and every other object.
import { expect } from 'chai';
import { targetTest, test } from './support/define.js';
import { needs, newController, newEventTarget } from './support/platform.js';
import { errorNameOf, fire, spy, watchedOptions } from './support/tools.js';

function copyOf(object: object) {
  const copy = Object.create(Object.getPrototypeOf(object));
  Object.getOwnPropertyNames(object).forEach((name) =>
    Object.defineProperty(copy, name, Object.getOwnPropertyDescriptor(object, name)!),
  );
  return copy;
}

test(
  'abort/wrong-receiver',
  ['idl.attribute', 'idl.operation'],
  'each member refuses a prototype, a copy and an object that inherits from an instance, and no signal notices',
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
  'event-target/not-inherited',
  ['idl.operation'],
  'a copy of a target, or an object that inherits from one, is not a target',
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
