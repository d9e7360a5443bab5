// What real programs notice about the ponyfill's classes, beyond the conformance suite.
import { mkdirSync } from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { expect } from 'chai';
import * as ponyfill from 'once-polyfill/ponyfill';
import { succeed } from '../support/command.js';
import { ALL, itIn, SHELLS } from '../support/engines.js';
import { dist, library, thirdParty } from '../support/page.js';
import { linkFolder, scratch } from '../support/scratch.js';

const PONYFILL = dist('ponyfill');
const { EventTarget, Event, CustomEvent, AbortController } = ponyfill;

class Store extends EventTarget {
  n = 1;
}

/** Gives the same in a current browser with its own classes, so that the value is the right one. */
function itIsNative(
  title: string,
  use: (classes) => unknown,
  gives: unknown,
  engines = [...ALL, 'node', ...SHELLS],
  control = 'chromium',
) {
  const input = `(${String(use)})`;
  const withOurs = (code) => ({ code: `self.classes = ${code};` });
  itIn(engines, title, async (inPage) => {
    expect(
      await inPage(
        [PONYFILL, withOurs('OncePonyfill')],
        `function () { return ${input}(self.classes); }` as any,
      ),
    ).to.eql(gives);
  });
  itIn([control], `${title}, as with native classes`, async (inPage) => {
    expect(await inPage([], `function () { return ${input}(self); }` as any)).to.eql(gives);
  });
}

describe("the ponyfill's objects", () => {
  it("are equal in Jest where a browser's are", () => {
    const { expect: jest } = thirdParty('expect');
    for (const make of [
      () => new Store(),
      () => new Event('x'),
      () => new CustomEvent('x'),
      () => new AbortController(),
      () => new AbortController().signal,
    ]) {
      jest(make()).toEqual(make());
      jest(make()).toStrictEqual(make());
    }
    expect(() => jest(new Store()).toEqual(Object.assign(new Store(), { n: 2 }))).to.throw();
  });

  it('survive Object.assign, and give nothing to a copy', () => {
    const [store, controller] = [Object.assign(new Store(), new Store()), new AbortController()];
    Object.assign(controller, new AbortController());
    Object.assign(controller.signal, new AbortController().signal);
    let calls = 0;
    store.addEventListener('x', () => calls++, { signal: controller.signal });
    store.dispatchEvent(new Event('x'));
    controller.abort();
    store.dispatchEvent(new Event('x'));
    expect(calls).to.equal(1);
    expect(
      [store, controller, new Event('x')].map((each) => Reflect.ownKeys(Object.assign({}, each))),
    ).to.eql([['n'], [], ['isTrusted']]);
  });

  itIsNative(
    'have isTrusted as their own',
    ({ Event, CustomEvent }) =>
      [new Event('x'), new CustomEvent('x')].map((event) => {
        const { get, set, enumerable, configurable } = Object.getOwnPropertyDescriptor(
          event,
          'isTrusted',
        ) as any;
        return [get.call(event), !!set, enumerable, configurable, 'isTrusted' in Event.prototype];
      }),
    Array(2).fill([false, false, true, false, false]),
  );

  itIsNative(
    'cannot be constructed a second time',
    ({ EventTarget, Event, AbortController }) => {
      const [target, event, controller] = [
        new EventTarget(),
        new Event('x'),
        new AbortController(),
      ];
      const { signal } = controller;
      let calls = 0;
      target.addEventListener('x', () => calls++);
      const errors = [
        () => EventTarget.call(target),
        () => Event.call(event, 'y'),
        () => AbortController.call(controller),
      ].map(errorOf);
      target.dispatchEvent(event);
      return [errors, calls, controller.signal === signal];
    },
    [['TypeError', 'TypeError', 'TypeError'], 1, true],
  );

  itIsNative(
    'keep their prototypes',
    (classes) =>
      ['EventTarget', 'Event', 'CustomEvent', 'AbortController', 'AbortSignal'].filter((name) => {
        const { prototype } = classes[name];
        errorOf(() => (classes[name].prototype = {}));
        return classes[name].prototype !== prototype;
      }),
    [],
  );

  itIsNative(
    'cancel an event when onabort returns false',
    ({ AbortController, Event }) =>
      [false, 0, undefined].map((result) => {
        const { signal } = new AbortController();
        signal.onabort = () => result;
        return signal.dispatchEvent(new Event('abort', { cancelable: true }));
      }),
    [false, true, true],
  );

  itIsNative(
    "use an array's own iterator in AbortSignal.any",
    ({ AbortSignal }) => {
      const signals: any = [AbortSignal.abort('element')];
      signals[Symbol.iterator] = () => [AbortSignal.abort('iterated')][Symbol.iterator]();
      return AbortSignal.any(signals).reason;
    },
    'iterated',
    ['node', 'hermes', 'chromium-53'],
    // Chromium takes a short cut for arrays, which Web IDL does not allow.
    'firefox',
  );

  itIsNative(
    'take any string as a type, and keep the order within one as others come and go',
    ({ EventTarget, Event }) => {
      const [target, log] = [new EventTarget(), [] as string[]];
      const types = ['__proto__', 'constructor', 'toString', '0', ''];
      types.forEach((type) => target.dispatchEvent(new Event(type)));
      ['a', 'b'].forEach((name) => {
        types.forEach((type) =>
          target.addEventListener(type, () => log.push(name), { once: true }),
        );
        for (let index = 0; index < 30; index++) {
          target.addEventListener(name + index, String);
          target.removeEventListener(name + index, String);
        }
      });
      types.concat(types).forEach((type) => target.dispatchEvent(new Event(type)));
      return log.join('');
    },
    'ab'.repeat(5),
  );
});

describe("the ponyfill's memory", () => {
  /** Returns what `program` does, in a Node that can collect. */
  async function inNode(program: string, before = '') {
    const code = `${before}
      const { AbortController, AbortSignal, Event, EventTarget } = require('once-polyfill/ponyfill');
      const turn = () => new Promise((resolve) => setTimeout(resolve, 10));
      const used = async () => { for (let round = 0; round < 6; round++) await turn().then(gc); return process.memoryUsage().heapUsed; };
      (async () => { ${program} })().then((result) => console.log(JSON.stringify(result)));`;
    return JSON.parse(await succeed(process.execPath, ['--expose-gc', '--eval', code], '.'));
  }

  const DROPPED = {
    'a dependent signal': 'AbortSignal.any([signal]);',
    'a dependent of a dependent': 'AbortSignal.any([AbortSignal.any([signal])]);',
    "a dependent of Node's signal": 'AbortSignal.any([hosts]);',
    'a dependent whose listener was removed': `const each = AbortSignal.any([signal]); each.onabort = String; each.onabort = null;`,
    'a dependent whose listener on a target is spent': `target.addEventListener('a', String, { once: true, signal: AbortSignal.any([signal]) }); target.dispatchEvent(new Event('a'));`,
    'a dependent with a listener, and its source':
      'AbortSignal.any([new AbortController().signal]).onabort = String;',
    'a target with a listener that is tied to a live signal': `new EventTarget().addEventListener('a', String, { signal });`,
    'the same, through a dependent': `new EventTarget().addEventListener('a', String, { signal: AbortSignal.any([signal]) });`,
    'a type that has lost its listener': `target.addEventListener('type ' + count, String); target.removeEventListener('type ' + count, String);`,
  };
  for (const [name, step] of Object.entries(DROPPED)) {
    it(`keeps at most 20 bytes for ${name}`, async () => {
      const program = `const [{ signal }, target, hosts] = (globalThis.kept = [new AbortController(), new EventTarget(), new globalThis.AbortController().signal]);
        const before = await used();
        for (let count = 0; count < 50000; count++) { ${step} }
        return ((await used()) - before) / 50000;`;
      expect(await inNode(program)).to.be.below(20);
    });
  }

  const NO_REGISTRY = 'delete globalThis.FinalizationRegistry;';

  it('does not grow where there is no FinalizationRegistry, as in Hermes', async () => {
    const program = `const { signal } = (globalThis.kept = new AbortController());
      const before = await used();
      for (let round = 0; round < 100; round++) {
        for (let count = 0; count < 1000; count++) new EventTarget().addEventListener('a', String, { signal });
        await turn().then(gc);
      }
      return ((await used()) - before) / 100000;`;
    expect(await inNode(program, NO_REGISTRY)).to.be.below(20);
  });

  it('takes a shim of WeakRef, which holds its target, for none', async () => {
    const shim = `${NO_REGISTRY} WeakRef = class { constructor(target) { this.deref = () => target; } };`;
    const program = `const before = await used();
      for (let count = 0; count < 50000; count++) new EventTarget().addEventListener('a', String, new AbortController());
      return ((await used()) - before) / 50000;`;
    expect(await inNode(program, shim)).to.be.below(20);
  });

  for (const before of ['', NO_REGISTRY, 'delete globalThis.WeakRef;']) {
    it(`keeps a dependent that something listens to, in its order ${before}`, async () => {
      const program = `const [controller, target, log] = [new AbortController(), new EventTarget(), []];
        const any = () => AbortSignal.any([controller.signal]);
        (() => {
          const first = any();
          any().onabort = () => log.push('handler');
          AbortSignal.any([any()]).addEventListener('abort', (event) => log.push(event.target.reason));
          target.addEventListener('a', () => log.push('never'), { signal: any() });
          first.addEventListener('abort', String);
          first.removeEventListener('abort', String);
          first.addEventListener('abort', () => log.push('first'));
        })();
        const silent = any();
        await used();
        for (let count = 0; count < 20; count++) any();
        controller.abort('why');
        target.dispatchEvent(new Event('a'));
        return [...log, silent.reason];`;
      expect(await inNode(program, before)).to.eql(['first', 'handler', 'why', 'why']);
    });
  }
});

describe("the ponyfill's host", () => {
  it('may hide every name of the global object, as a mini program does', () => {
    const timers: (() => void)[] = [];
    const wrapped = `(function (globalThis, self, window, setTimeout, DOMException) { ${PONYFILL.code}\nreturn OncePonyfill; })`;
    const classes = vm.runInNewContext(wrapped)(
      undefined,
      undefined,
      undefined,
      (steps) => timers.push(steps),
      DOMException,
    );
    const [target, signal] = [
      new classes.EventTarget(),
      classes.AbortSignal.any(new Set([classes.AbortSignal.timeout(1)])),
    ];
    target.addEventListener('x', () => JSON.parse(''));
    target.dispatchEvent(new classes.Event('x'));
    timers[0]();
    expect(timers[1]).to.throw(SyntaxError);
    expect([signal.reason instanceof DOMException, String(target)]).to.eql([
      true,
      '[object EventTarget]',
    ]);
  });

  const FREEZES = {
    'its built-ins': `for (const name of Object.getOwnPropertyNames(globalThis)) if (/^[A-Z]/.test(name)) Object.freeze(Object.freeze(globalThis[name])?.prototype);`,
    'all that SES does': `${library('ses/dist/lockdown.umd.js').code}\n;lockdown({ overrideTaming: 'min' });`,
  };
  for (const [name, freeze] of Object.entries(FREEZES)) {
    it(`may freeze ${name}, and every entry loads`, async () => {
      const program = `${freeze}
        const routes = require('once-polyfill/package.json').exports;
        const entries = Object.keys(routes).filter((name) => routes[name].require).map((name) => 'once-polyfill' + name.slice(1));
        entries.forEach((name) => require(name));
        const { AbortController, AbortSignal } = require('once-polyfill/ponyfill');
        const controller = new AbortController();
        AbortSignal.any([controller.signal]).onabort = ({ target }) => console.log(entries.length, target.reason.name);
        Promise.all(entries.map((name) => import(name))).then(() => controller.abort());`;
      const cwd = scratch({ 'app.cjs': program });
      linkFolder(
        process.cwd(),
        path.join(mkdirSync(`${cwd}/node_modules`, { recursive: true })!, 'once-polyfill'),
      );
      expect(await succeed(process.execPath, ['app.cjs'], cwd)).to.equal('12 AbortError\n');
    });
  }
});
