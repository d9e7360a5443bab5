import { expect } from 'chai';
import { targetTest, test } from './support/define.js';
import { needs, newElement, newEvent, newPlatformTarget, scope } from './support/platform.js';
import {
  callsOfTwo,
  canCancel,
  enumerableKeys,
  errorNameOf,
  fire,
  meansCapture,
  spy,
} from './support/tools.js';

function expectOptionsToWork(target: EventTarget) {
  expect(callsOfTwo(target, { once: true }), 'once').to.equal(1);
  expect(canCancel(target, 'ping', { passive: true }), 'passive').to.equal(false);
  expect(meansCapture(target, { capture: false }), 'capture').to.equal(false);
}

test('targets/global', ['idl.interfaces'], 'options work on the global object', () => {
  needs('global target');
  expectOptionsToWork(scope);
});

test(
  'targets/unqualified',
  ['idl.operation'],
  'a call without this goes to the global object',
  () => {
    needs('global target');
    const seen: boolean[] = [];
    const removed = spy();
    addEventListener(
      'unqualified',
      function (this: unknown) {
        seen.push(this === scope);
      },
      { once: true },
    );
    scope.addEventListener('unqualified', removed, { once: true });
    removeEventListener('unqualified', removed);
    fire(scope, 'unqualified');
    fire(scope, 'unqualified');
    expect([seen, removed.calls]).to.eql([[true], 0]);
  },
);

test('targets/nodes', ['idl.interfaces'], 'options work on every kind of node', () => {
  needs('document');
  [
    document,
    document.createTextNode(''),
    document.createComment(''),
    document.createDocumentFragment(),
    newElement('form'),
    newElement('select'),
  ].forEach(expectOptionsToWork);
});

test('targets/svg', ['idl.interfaces'], 'options work on SVG elements', () => {
  needs('document');
  expectOptionsToWork(document.createElementNS('http://www.w3.org/2000/svg', 'circle'));
});

test('targets/xhr', ['idl.interfaces'], 'options work on an XMLHttpRequest', () => {
  needs('XMLHttpRequest');
  expectOptionsToWork(new XMLHttpRequest());
});

test('targets/xhr-upload', ['idl.interfaces'], "options work on an XMLHttpRequest's upload", () => {
  needs('XMLHttpRequest');
  expectOptionsToWork(new XMLHttpRequest().upload);
});

test('targets/file-reader', ['idl.interfaces'], 'options work on a FileReader', () => {
  needs('FileReader');
  expectOptionsToWork(new FileReader());
});

test(
  'targets/port',
  ['idl.interfaces', 'inner-invoke.2.5'],
  'once works for messages that the engine delivers to a port',
  async () => {
    needs('MessageChannel');
    const { port1, port2 } = new MessageChannel();
    const heard: unknown[] = [];
    port1.addEventListener('message', (event) => heard.push(event.data), { once: true });
    await new Promise((resolve) => {
      port1.addEventListener('message', (event) => event.data === 2 && resolve(0));
      port1.start();
      port2.postMessage(1);
      port2.postMessage(2);
    });
    port1.close();
    expect(heard).to.eql([1]);
  },
);

targetTest(
  'targets/name-and-length',
  ['idl.operation'],
  'the methods have their names and lengths',
  (target) => {
    needs('function names');
    const methods = [target.addEventListener, target.removeEventListener];
    expect(methods.map(({ name, length }) => `${name}/${length}`)).to.eql([
      'addEventListener/2',
      'removeEventListener/2',
    ]);
  },
);

targetTest(
  'targets/wrong-this',
  ['idl.operation'],
  'a this that is no event target is a TypeError',
  (target) => {
    [false, { once: true }].forEach((options) => {
      expect(errorNameOf(() => target.addEventListener.call({}, 'ping', spy(), options))).to.equal(
        'TypeError',
      );
      expect(
        errorNameOf(() => target.removeEventListener.call({}, 'ping', spy(), options)),
      ).to.equal('TypeError');
    });
  },
);

targetTest('targets/sealed', ['add.5'], 'a target that takes no new properties works', (target) => {
  Object.preventExtensions(target);
  const listener = spy();
  target.addEventListener('ping', listener, { once: true });
  target.addEventListener('ping', listener, { once: true });
  fire(target);
  target.addEventListener('ping', listener, { once: true });
  target.removeEventListener('ping', listener);
  fire(target);
  expect(listener.calls).to.equal(1);
});

targetTest(
  'targets/nothing-enumerable',
  ['add.5'],
  'nothing enumerable is left on the target, callback or event',
  (target) => {
    const listener = spy();
    const event = newEvent();
    const before = [target, listener, event].map(enumerableKeys);
    target.addEventListener('ping', listener, { passive: true });
    target.addEventListener('ping', listener, { once: true, capture: true });
    target.dispatchEvent(event);
    expect([target, listener, event].map(enumerableKeys)).to.eql(before);
  },
);

test(
  'targets/added-before-subject',
  ['remove.find'],
  'a listener from before the subject loaded can be removed',
  () => {
    newPlatformTarget();
    const { early } = scope.conformancePrelude;
    fire(early.target, 'early');
    early.target.removeEventListener('early', early.listener, { capture: false });
    fire(early.target, 'early');
    expect(early.calls).to.equal(1);
  },
);
