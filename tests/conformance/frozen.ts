// Freezing an object must not stop it working.
import { expect } from 'chai';
import { test } from './support/define.js';
import { newController, newEventTarget, scope } from './support/platform.js';
import { callsOfTwo, spy } from './support/tools.js';

/** As state stores do. PhantomJS gives each object an own `constructor`, which leads to all the rest. */
function deepFreeze(object: object, seen: object[] = []) {
  if (Object(object) !== object || seen.indexOf(object) >= 0) return;
  seen.push(object);
  Object.getOwnPropertyNames(object)
    .filter((name) => name !== 'constructor')
    .forEach((name) => deepFreeze(Object.getOwnPropertyDescriptor(object, name)?.value, seen));
  Object.freeze(object);
}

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
