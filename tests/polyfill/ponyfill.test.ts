import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import vm from 'node:vm';
import { expect } from 'chai';
import * as ponyfill from 'once-polyfill/ponyfill';
import { PROMISE } from '../support/bundles.js';
import { ALL, itIn, SHELLS } from '../support/engines.js';
import { dist, library, thirdParty } from '../support/page.js';
import { withServer } from '../support/server.js';
import { failuresWith } from '../support/suite.js';

declare const OncePonyfill;

const PONYFILL = dist('ponyfill');
const { EventTarget, Event, CustomEvent, AbortController, AbortSignal, defineParent } = ponyfill;

/** Runs in a realm that has only the language, and `globals`. */
const inBareRealm = (code: string, globals = {}) =>
  vm.runInNewContext(`${PONYFILL.code}\n${code}`, globals);

/** The first is the target, and each has the next as its parent. */
function newChain(length: number) {
  const chain = Array.from({ length }, () => new EventTarget());
  chain.forEach((each, index) => defineParent(each, () => chain[index + 1]));
  return chain;
}

describe('the ponyfill', () => {
  itIn(
    ['node', ...SHELLS],
    "passes each test of the suite that needs no event of the host's, and no fetch",
    async (_, runner) => {
      const adopt = { code: 'conformancePrelude.adopt(OncePonyfill);' };
      const failures = (await failuresWith(runner, [PONYFILL, adopt])).filter(
        (id) => !/^(fetch|function-once)\//.test(id),
      );
      expect(failures).to.eql(runner.engine.id === 'node' ? ['event/interface'] : []);
    },
  );

  it('touches no global, and without timers only timeout fails', () => {
    const globals = {};
    const outcome = inBareRealm(
      `var log = [], controller = new OncePonyfill.AbortController();
      controller.signal.onabort = function (event) { log.push(event.isTrusted, event.timeStamp >= 0, String(this.reason)); };
      controller.abort();
      try { OncePonyfill.AbortSignal.timeout(1); } catch (error) { log.push(String(error)); }
      log.join();`,
      globals,
    );
    expect(outcome).to.equal(
      'true,true,AbortError: signal is aborted without reason,TypeError: timeout: this host has no setTimeout',
    );
    expect(Object.getOwnPropertyNames(globals)).to.have.members([
      'OncePonyfill',
      'log',
      'controller',
    ]);
  });

  it("reports a listener's exception by the best means that the host has, and goes on", () => {
    const reports: string[] = [];
    const note = (means: string) => (error) => reports.push(`${means} ${error}`);
    const catching = (means: string) => (steps) => {
      try {
        steps();
      } catch (error) {
        note(means)(error);
      }
    };
    // oxlint-disable-next-line unicorn/no-thenable
    const promises = { resolve: () => ({ then: catching('promise') }) };
    for (const globals of [
      { reportError: note('reportError'), setTimeout },
      { setTimeout: catching('timer') },
      { Promise: promises },
      { Promise: undefined, console: { error: note('console') } },
    ]) {
      const program = `var target = new OncePonyfill.EventTarget(), ran;
        target.addEventListener('a', function () { throw 'why'; });
        target.addEventListener('a', function () { ran = true; });
        target.dispatchEvent(new OncePonyfill.Event('a')) && ran;`;
      expect(inBareRealm(program, globals)).to.equal(true);
    }
    expect(reports).to.eql(['reportError why', 'timer why', 'promise why', 'console why']);
  });

  it('captures and bubbles through the parents that it is given', () => {
    const chain = newChain(3);
    const log: string[] = [];
    for (const [index, each] of chain.entries())
      for (const capture of [false, true])
        each.addEventListener(
          'a',
          (event) => {
            const path = event.composedPath().map((item) => chain.indexOf(item));
            expect([event.target, event.currentTarget, path]).to.eql([chain[0], each, [0, 1, 2]]);
            log.push(`${index}:${event.eventPhase}`);
          },
          capture,
        );
    for (const bubbles of [true, false]) chain[0].dispatchEvent(new Event('a', { bubbles }));
    expect(log.join(' ')).to.equal('2:1 1:1 0:2 0:2 1:3 2:3 2:1 1:1 0:2 0:2');
  });

  it('refuses a circle, a wrong parent and a throw before any listener runs, and the event stays usable', () => {
    const [child, parent] = newChain(2);
    const event = new Event('a');
    let calls = 0;
    child.addEventListener('a', () => calls++);
    const errors = [
      () => child,
      () => parent,
      () => new globalThis.EventTarget(),
      () => JSON.parse(''),
    ].map((getParent) => {
      defineParent(parent, getParent);
      try {
        return child.dispatchEvent(event);
      } catch (error) {
        return (error as Error).name;
      }
    });
    expect([errors, calls]).to.eql([
      ['HierarchyRequestError', 'HierarchyRequestError', 'TypeError', 'SyntaxError'],
      0,
    ]);
    defineParent(parent, (asked) => (expect(asked).to.equal(event), null));
    expect([child.dispatchEvent(event), calls]).to.eql([true, 1]);
    expect(() => defineParent({} as any, () => null)).to.throw('target must be');
    expect(() => defineParent(child, parent as any)).to.throw('getParent is not a function');
  });

  it('initialises an event again, except while it is being dispatched', () => {
    const [target, event] = [
      new EventTarget(),
      new CustomEvent('a', { cancelable: true, composed: true }),
    ];
    target.addEventListener('a', () => (event.preventDefault(), event.initCustomEvent('early')));
    target.dispatchEvent(event);
    const state = () => [
      event.type,
      event.target,
      event.bubbles,
      event.returnValue,
      event.composed,
      event.detail,
    ];
    expect(state()).to.eql(['a', target, false, false, true, null]);
    event.initCustomEvent('b', true, false, 7);
    expect(state()).to.eql(['b', null, true, true, true, 7]);
  });

  it("says which Event to use, when it is given the host's", () => {
    expect(() => new EventTarget().dispatchEvent(new globalThis.Event('a'))).to.throw(
      TypeError,
      "Event or CustomEvent of 'once-polyfill/ponyfill'",
    );
  });

  itIn(
    [...ALL, 'node', 'hermes'],
    "takes the host's own signals, and lowered subclasses",
    async (inPage) => {
      const log = await inPage([PONYFILL], () => {
        const heard: unknown[] = [];
        class Store extends OncePonyfill.EventTarget {}
        class Change extends OncePonyfill.CustomEvent {}
        const store = new Store() as any;
        const controller = new (self.AbortController || OncePonyfill.AbortController)();
        const dependent = OncePonyfill.AbortSignal.any([controller.signal]);
        dependent.onabort = () => heard.push(dependent.reason.name);
        store.addEventListener(
          'a',
          (event) => heard.push(event instanceof Change && event.detail),
          { signal: controller.signal },
        );
        [1, 2].forEach(
          (detail) => (
            store.dispatchEvent(new (Change as any)('a', { detail })),
            controller.abort()
          ),
        );
        return heard;
      });
      expect(log).to.eql([1, 'AbortError']);
    },
  );

  it("has signals that stop node-fetch 2 and 3, axios and Node's timers", () =>
    withServer(
      () => {},
      async (host) => {
        const url = `http://${host}/`;
        const { default: nodeFetch } = await import(
          pathToFileURL(thirdParty.resolve('node-fetch')).href
        );
        const controller = new AbortController();
        const signal = AbortSignal.any([controller.signal]);
        const pending = [
          thirdParty('node-fetch-2')(url, { signal }),
          nodeFetch(url, { signal }),
          thirdParty('axios').get(url, { signal, proxy: false }),
          sleep(60_000, 0, { signal }),
        ].map((each) => each.catch(({ name }) => name));
        await sleep(50);
        controller.abort();
        expect(await Promise.all(pending)).to.eql([
          'AbortError',
          'AbortError',
          'CanceledError',
          'AbortError',
        ]);
      },
    ));

  itIn(['phantomjs'], 'has signals that stop whatwg-fetch', async (inPage) => {
    const outcome = await inPage(
      [PROMISE, library('whatwg-fetch/dist/fetch.umd.js'), PONYFILL],
      () =>
        outcomeOf(
          fetch(transfer(`late/${newId()}`), { signal: OncePonyfill.AbortSignal.timeout(30) }),
        ),
    );
    expect(outcome).to.equal('AbortError');
  });
});
