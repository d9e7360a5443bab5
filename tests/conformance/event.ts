import { expect } from 'chai';
import { test } from './support/define.js';
import {
  CannotRun,
  compileModern,
  construct,
  isForeignEvent,
  needs,
  newEvent,
  newEventTarget,
  scope,
} from './support/platform.js';
import { cancel, errorNameOf } from './support/tools.js';

const describeEvent = ({ type, bubbles, cancelable }: Event) => [type, bubbles, cancelable];

test('event/defaults', ['event.new'], 'a new Event neither bubbles nor is cancelable', () => {
  expect(describeEvent(construct('Event', 'ping'))).to.eql(['ping', false, false]);
});

test('event/init', ['event.new'], 'the dictionary converts to booleans', () => {
  expect(describeEvent(construct('Event', 1, { bubbles: 1, cancelable: 'x' }))).to.eql([
    '1',
    true,
    true,
  ]);
});

test(
  'event/interface',
  ['event.new'],
  'old and new events are instances, and the phases keep their names',
  () => {
    needs('events of its own');
    expect([
      construct('Event', 'ping') instanceof Event,
      newEvent('ping', true, null) instanceof Event,
    ]).to.eql([true, true]);
    expect([Event.NONE, Event.CAPTURING_PHASE, Event.AT_TARGET, Event.BUBBLING_PHASE]).to.eql([
      0, 1, 2, 3,
    ]);
  },
);

test('event/needs-new', ['event.new'], 'a call without new is a TypeError', () => {
  construct('Event', 'ping');
  expect(errorNameOf(() => scope.Event('ping'))).to.equal('TypeError');
});

test(
  'event/custom-detail',
  ['event.new'],
  "a CustomEvent's detail is kept as it is, and is null by default",
  () => {
    const details = [0, false, '', scope].map(
      (detail) => construct('CustomEvent', 'ping', { detail }).detail === detail,
    );
    expect(details).to.eql([true, true, true, true]);
    expect(construct('CustomEvent', 'ping').detail).to.equal(null);
  },
);

test(
  'event/custom-dispatch',
  ['event.new'],
  'a CustomEvent is an Event that can be dispatched and canceled',
  () => {
    const event = construct('CustomEvent', 'ping', { cancelable: true, detail: 7 });
    if (isForeignEvent('CustomEvent'))
      throw new CannotRun('missing', 'the subject has an Event, but no CustomEvent');
    const target = newEventTarget();
    let seen;
    target.addEventListener('ping', (heard: any) => {
      seen = [heard instanceof CustomEvent, heard instanceof Event, heard.detail];
      cancel(heard);
    });
    expect([target.dispatchEvent(event), seen]).to.eql([false, [true, true, 7]]);
  },
);

test(
  'event/needs-type',
  ['event.new', 'idl.arity'],
  'a missing type, or an init that is no object, is a TypeError',
  () => {
    const errors = ['Event', 'CustomEvent'].map((name) => {
      construct(name, 'ping');
      return [errorNameOf(() => new scope[name]()), errorNameOf(() => new scope[name]('ping', 1))];
    });
    expect(errors).to.eql(errors.map(() => ['TypeError', 'TypeError']));
  },
);

function expectWorkingSubclasses(extend: (Parent) => any) {
  ['Event', 'CustomEvent'].forEach((name) => {
    construct(name, 'ping');
    if (isForeignEvent(name)) throw new CannotRun('missing', `the subject has no ${name}`);
    const Subclass = extend(scope[name]);
    const event = new Subclass('ping', { cancelable: true });
    const target = newEventTarget();
    let answer;
    target.addEventListener('ping', (heard: any) => ((answer = heard.answer?.()), cancel(heard)));
    expect([event instanceof Subclass, target.dispatchEvent(event), answer], name).to.eql([
      true,
      false,
      7,
    ]);
  });
}

test(
  'event/native-subclass',
  ['event.new'],
  'a native class can extend Event and CustomEvent',
  () => {
    expectWorkingSubclasses(
      compileModern(
        'function (Parent) { return class extends Parent { constructor(type, init) { super(type, init); } answer() { return 7; } } }',
      )(),
    );
  },
);

test('event/lowered-subclass', ['event.new'], 'so can a class that was lowered to ES5', () => {
  expectWorkingSubclasses((Parent) =>
    Parent === scope.Event
      ? class extends Event {
          answer = () => 7;
        }
      : class extends CustomEvent<unknown> {
          answer = () => 7;
        },
  );
});
