import { expect } from 'chai';
import { targetTest, test } from './support/define.js';
import { newController } from './support/platform.js';
import { callsOfTwo, fire, recorder, spy } from './support/tools.js';

targetTest(
  'signal/abort-removes',
  ['add.6'],
  'aborting removes every listener of the signal, and no other',
  (target) => {
    const { log, named } = recorder();
    const controller = newController();
    const { signal } = controller;
    target.addEventListener('ping', named('a'), { signal, capture: true });
    target.addEventListener('ping', named('b'), { signal, passive: true });
    target.addEventListener('ping', named('c'), { signal: newController().signal });
    fire(target);
    controller.abort();
    fire(target);
    expect(log).to.eql(['a', 'b', 'c', 'c']);
  },
);

targetTest('signal/already-aborted', ['add.2'], 'an aborted signal adds nothing', (target) => {
  const controller = newController();
  controller.abort();
  expect(callsOfTwo(target, { signal: controller.signal })).to.equal(0);
});

targetTest(
  'signal/gone-before-handlers',
  ['add.6', 'signal.abort'],
  'the listener is gone before any abort handler runs',
  (target) => {
    const controller = newController();
    const listener = spy();
    const handler = spy(() => fire(target));
    controller.signal.addEventListener('abort', handler, true);
    target.addEventListener('ping', listener, { signal: controller.signal });
    controller.abort();
    expect([handler.calls, listener.calls]).to.eql([1, 0]);
  },
);

targetTest(
  'signal/handler-stops-event',
  ['add.6'],
  'a handler that stops the abort event does not keep the listener',
  (target) => {
    const controller = newController();
    const listener = spy();
    controller.signal.addEventListener('abort', (event) => event.stopImmediatePropagation(), true);
    target.addEventListener('ping', listener, { signal: controller.signal });
    controller.abort();
    fire(target);
    expect(listener.calls).to.equal(0);
  },
);

targetTest(
  'signal/handler-adds-again',
  ['add.6', 'add.5'],
  'an abort handler can add the same listener again',
  (target) => {
    const controller = newController();
    const listener = spy();
    controller.signal.addEventListener('abort', () => target.addEventListener('ping', listener));
    target.addEventListener('ping', listener, { signal: controller.signal });
    controller.abort();
    fire(target);
    expect(listener.calls).to.equal(1);
  },
);

targetTest(
  'signal/forged-event',
  ['add.6'],
  'an abort event without an abort removes nothing',
  (target) => {
    const controller = newController();
    const listener = spy();
    target.addEventListener('ping', listener, { signal: controller.signal });
    fire(controller.signal, 'abort');
    fire(target);
    controller.abort();
    fire(target);
    expect(listener.calls).to.equal(1);
  },
);

targetTest(
  'signal/abort-during-dispatch',
  ['add.6', 'inner-invoke.2'],
  'aborting from a listener skips its later ones, and no other',
  (target) => {
    const { log, named } = recorder();
    const controller = newController();
    const { signal } = controller;
    target.addEventListener(
      'ping',
      named('a', () => controller.abort()),
      { signal },
    );
    target.addEventListener('ping', named('b'), { signal });
    target.addEventListener('ping', named('c'));
    fire(target);
    fire(target);
    expect(log).to.eql(['a', 'c', 'c']);
  },
);

targetTest(
  'signal/duplicate-brings-signal',
  ['add.5', 'add.6'],
  "a duplicate's signal does not remove the first listener",
  (target) => {
    const controller = newController();
    const listener = spy();
    target.addEventListener('ping', listener);
    target.addEventListener('ping', listener, { signal: controller.signal });
    controller.abort();
    fire(target);
    expect(listener.calls).to.equal(1);
  },
);

targetTest(
  'signal/duplicate-without-signal',
  ['add.5', 'add.6'],
  'a plain duplicate does not outlive the signal',
  (target) => {
    const controller = newController();
    const listener = spy();
    target.addEventListener('ping', listener, { signal: controller.signal });
    target.addEventListener('ping', listener);
    controller.abort();
    fire(target);
    expect(listener.calls).to.equal(0);
  },
);

targetTest(
  'signal/stale-after-remove',
  ['add.6', 'remove.2'],
  "a removed listener's signal does not remove its successor",
  (target) => {
    const controller = newController();
    const listener = spy();
    target.addEventListener('ping', listener, { signal: controller.signal });
    target.removeEventListener('ping', listener);
    target.addEventListener('ping', listener);
    controller.abort();
    fire(target);
    expect(listener.calls).to.equal(1);
  },
);

targetTest(
  'signal/stale-after-once',
  ['add.6', 'inner-invoke.2.5'],
  "a spent listener's signal does not remove its successor",
  (target) => {
    const controller = newController();
    const listener = spy();
    target.addEventListener('ping', listener, { signal: controller.signal, once: true });
    fire(target);
    target.addEventListener('ping', listener);
    controller.abort();
    fire(target);
    expect(listener.calls).to.equal(2);
  },
);

targetTest(
  'signal/after-spent-once',
  ['add.5', 'add.6'],
  'a spent once listener can come back with a signal',
  (target) => {
    const controller = newController();
    const listener = spy();
    target.addEventListener('ping', listener, { once: true });
    fire(target);
    target.addEventListener('ping', listener, { signal: controller.signal });
    fire(target);
    fire(target);
    controller.abort();
    fire(target);
    expect(listener.calls).to.equal(3);
  },
);

targetTest(
  'signal/remove-by-hand',
  ['remove.find'],
  'removeEventListener needs no signal',
  (target) => {
    const listener = spy();
    target.addEventListener('ping', listener, { signal: newController().signal });
    target.removeEventListener('ping', listener);
    fire(target);
    expect(listener.calls).to.equal(0);
  },
);

targetTest(
  'signal/other-handlers-run',
  ['signal.abort'],
  'a handler that tidies up does not silence later handlers',
  (target) => {
    const { log, named } = recorder();
    const controller = newController();
    const { signal } = controller;
    const listener = spy();
    const tidy = named('tidy', () => {
      signal.removeEventListener('abort', tidy);
      target.removeEventListener('ping', listener);
    });
    signal.addEventListener('abort', tidy);
    target.addEventListener('ping', listener, { signal });
    signal.addEventListener('abort', named('later'));
    controller.abort();
    expect(log).to.eql(['tidy', 'later']);
  },
);

test(
  'signal/on-itself',
  ['add.6', 'signal.abort'],
  'an abort listener tied to its own signal never runs',
  () => {
    const controller = newController();
    const listener = spy();
    controller.signal.addEventListener('abort', listener, { signal: controller.signal });
    controller.abort();
    expect(listener.calls).to.equal(0);
  },
);
