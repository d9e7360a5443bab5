import { expect } from 'chai';
import { targetTest, test } from './support/define.js';
import { newEvent, newTree } from './support/platform.js';
import { errorNameOf, fire, isCanceled, recorder, reportedBy, spy } from './support/tools.js';

const EACH_KIND = [false, { once: true }, { passive: true }];

targetTest(
  'callback/function-this',
  ['idl.call'],
  'a function gets the target as this, and the event alone',
  (target) => {
    const event = newEvent();
    const seen: boolean[] = [];
    EACH_KIND.forEach((options) =>
      target.addEventListener(
        'ping',
        function (this: unknown, ...args) {
          seen.push(this === target && args.length === 1 && args[0] === event);
        },
        options,
      ),
    );
    target.dispatchEvent(event);
    expect(seen).to.eql([true, true, true]);
  },
);

test(
  'callback/this-is-current-target',
  ['inner-invoke.2.11'],
  'this is the current target, not the target',
  () => {
    const { parent, child } = newTree();
    const seen: boolean[] = [];
    parent.addEventListener(
      'ping',
      function () {
        seen.push(this === parent);
      },
      { once: true },
    );
    fire(child);
    expect(seen).to.eql([true]);
  },
);

targetTest(
  'callback/object-this',
  ['idl.call'],
  'handleEvent gets its object as this',
  (target) => {
    const seen: boolean[] = [];
    EACH_KIND.forEach((options) => {
      const listener = {
        handleEvent() {
          seen.push(this === listener);
        },
      };
      target.addEventListener('ping', listener, options);
    });
    fire(target);
    expect(seen).to.eql([true, true, true]);
  },
);

targetTest(
  'callback/late-lookup',
  ['idl.call'],
  'handleEvent is looked up at each dispatch',
  (target) => {
    const { log, named } = recorder();
    const listener: any = {};
    target.addEventListener('ping', listener, { passive: true });
    listener.handleEvent = named('first');
    fire(target);
    listener.handleEvent = named('second');
    fire(target);
    expect(log).to.eql(['first', 'second']);
  },
);

targetTest(
  'callback/single-lookup',
  ['idl.call', 'idl.callback'],
  'handleEvent is read once for each call, and not when adding',
  (target) => {
    const { log, named } = recorder();
    const get = () => (log.push('get'), named('call'));
    target.addEventListener('ping', Object.defineProperty({}, 'handleEvent', { get }), {
      once: true,
    });
    log.push('added');
    fire(target);
    expect(log).to.eql(['added', 'get', 'call']);
  },
);

targetTest(
  'callback/function-properties',
  ['idl.call'],
  "a function's handleEvent, call and apply are ignored",
  (target) => {
    const { log, named } = recorder();
    const decoys = {
      handleEvent: named('handleEvent'),
      call: named('call'),
      apply: named('apply'),
    };
    target.addEventListener('ping', Object.assign(named('function'), decoys), { once: true });
    fire(target);
    expect(log).to.eql(['function']);
  },
);

targetTest(
  'callback/frozen',
  ['idl.callback'],
  'a frozen callback can be added and removed',
  (target) => {
    const handleEvent = spy();
    const listener = Object.freeze({ handleEvent });
    target.addEventListener('ping', listener, { passive: true });
    fire(target);
    target.removeEventListener('ping', listener);
    fire(target);
    expect(handleEvent.calls).to.equal(1);
  },
);

targetTest('callback/null', ['add.3'], 'null and undefined add nothing', async (target) => {
  const reports = await reportedBy(() => {
    target.addEventListener('ping', null, { once: true });
    target.addEventListener('ping', undefined, { passive: true });
    fire(target);
    target.removeEventListener('ping', null);
  });
  expect(reports).to.eql([]);
});

targetTest(
  'callback/primitive',
  ['idl.callback'],
  'any other primitive is a TypeError',
  (target) => {
    [1, 'listener', true, false].forEach((callback) => {
      expect(errorNameOf(() => target.addEventListener('ping', callback))).to.equal('TypeError');
      expect(errorNameOf(() => target.removeEventListener('ping', callback))).to.equal('TypeError');
    });
  },
);

targetTest(
  'callback/result-is-ignored',
  ['inner-invoke.2.11'],
  'returning false does not cancel',
  (target) => {
    EACH_KIND.forEach((options) => target.addEventListener('ping', () => false, options));
    expect(isCanceled(target)).to.equal(false);
  },
);

targetTest(
  'callback/errors-are-reported',
  ['inner-invoke.2.11'],
  'an exception is reported, and later listeners run',
  async (target) => {
    const last = spy();
    EACH_KIND.forEach((options) =>
      target.addEventListener(
        'ping',
        () => {
          throw new Error('from a listener');
        },
        options,
      ),
    );
    target.addEventListener('ping', last);
    const reports = await reportedBy(() => fire(target));
    expect(reports.map((message) => /from a listener/.test(message))).to.eql([true, true, true]);
    expect(last.calls).to.equal(1);
  },
);

targetTest(
  'callback/no-handle-event',
  ['idl.call'],
  'a once listener without handleEvent reports an error, and is spent',
  async (target) => {
    const listener: any = {};
    target.addEventListener('ping', listener, { once: true });
    const reports = await reportedBy(() => fire(target));
    listener.handleEvent = spy();
    fire(target);
    expect([reports.length, listener.handleEvent.calls], 'reports and calls').to.eql([1, 0]);
  },
);
