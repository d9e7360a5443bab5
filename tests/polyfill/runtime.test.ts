// `once-polyfill/runtime`, on globals without a DOM.
import { cpSync } from 'node:fs';
import { expect } from 'chai';
import { succeed } from '../support/command.js';
import { itIn, REACT_NATIVE, SHELLS } from '../support/engines.js';
import { fetchNode } from '../support/nodes.js';
import { dist, script, THIRD_PARTY } from '../support/page.js';
import { scratch } from '../support/scratch.js';
import { withServer } from '../support/server.js';
import { failuresWith } from '../support/suite.js';
import { itSlowly } from '../support/tiers.js';

const RUNTIME = dist('runtime');

const useClasses = () => {
  const log: unknown[] = [];
  class Store extends EventTarget {}
  const [store, controller] = [new Store(), new AbortController()];
  const signal = AbortSignal.any([controller.signal]);
  store.addEventListener('a', (event: any) => log.push(event.detail), { signal });
  controller.signal.addEventListener('abort', () => log.push('never'), {
    signal: AbortSignal.abort(),
  });
  signal.onabort = () => log.push(signal.reason);
  controller.signal.throwIfAborted();
  [1, 2].forEach(
    (detail) => (store.dispatchEvent(new CustomEvent('a', { detail })), controller.abort('why')),
  );
  const { reason } = AbortSignal.abort();
  log.push(reason instanceof DOMException && reason instanceof Error && reason.code);
  return log.concat(controller.signal.reason, (Function as any).once(() => 7)());
};
const CLASSES_WORK = [1, 'why', 20, 'why', 7];
// tsx names each function, and each class in a static block.
const AS_TEXT = `var __name = (fn) => fn, useClasses = ${String(useClasses).replace(/static\s*\{.*?\}/, '')};`;

const WITHOUT_CONTROLLER = script(() =>
  ['AbortController', 'AbortSignal'].forEach((name) => delete self[name]),
);

describe('the entry for runtimes', () => {
  itIn([...SHELLS, ...REACT_NATIVE], 'supplies or completes the classes', async (inPage) => {
    expect(await inPage([RUNTIME], useClasses)).to.eql(CLASSES_WORK);
  });

  itIn(
    ['node'],
    'supplies the classes that are missing, beside those that the host has',
    async (inPage) => {
      for (const input of [
        'EventTarget Event CustomEvent AbortController AbortSignal',
        'AbortController AbortSignal',
        'CustomEvent',
      ]) {
        const remove = script(() =>
          (self as any).jobHarness.input.split(' ').forEach((name) => delete self[name]),
        );
        expect(await inPage([remove, RUNTIME], useClasses, { input }), input).to.eql(CLASSES_WORK);
      }
    },
  );

  itIn(['node', 'hermes'], "supplies a DOMException that behaves as Node's own", async (inPage) => {
    const describe = (Class) => {
      const constants = Object.keys(Class).filter((name) => /_ERR$/.test(name));
      const names = [
        'InUseAttributeError',
        'URLMismatchError',
        'DataCloneError',
        'EncodingError',
        undefined,
      ];
      return [
        constants.map((name) => [name, Class[name], Class.prototype[name]]),
        names
          .map((name) => new Class('why', name))
          .map((each) => [String(each), each.code, Object.keys(each), typeof each.stack]),
        [Class.length, new Class().message, Object.prototype.toString.call(new Class())],
      ];
    };
    const remove = script(() => delete (self as any).DOMException);
    expect(
      await inPage([remove, RUNTIME], `() => (${String(describe)})(DOMException)` as any),
    ).to.eql(describe(DOMException));
  });

  itIn(
    ['node'],
    'breaks no test in a host that has events and no controller',
    async (_, runner) => {
      const before = await failuresWith(runner, [WITHOUT_CONTROLLER]);
      const after = await failuresWith(runner, [WITHOUT_CONTROLLER, RUNTIME]);
      expect(after.filter((id) => !before.includes(id))).to.eql([]);
    },
  );

  itIn(['node'], 'leaves a standard fetch alone where it completes the signals', async (inPage) => {
    const likeNode18 = script(() => {
      delete (AbortSignal as any).any;
      (self as any).hostsFetch = fetch;
    });
    const facts = () => [typeof AbortSignal.any, fetch === (self as any).hostsFetch];
    expect(await inPage([likeNode18, RUNTIME], facts)).to.eql(['function', true]);
  });

  for (const [host, setUp] of Object.entries({
    'no controller': 'delete globalThis.AbortController; delete globalThis.AbortSignal',
    'an incomplete controller': 'delete AbortSignal.any',
  }))
    it(`gives node-fetch the reason, in a host with ${host}`, () =>
      withServer(
        () => {},
        async (address) => {
          const program = `${setUp};
            globalThis.fetch = require('node-fetch-2');
            globalThis.Request = fetch.Request;
            require(process.argv[1]);
            const controller = new AbortController();
            fetch('http://${address}/', { signal: controller.signal }).catch(console.log);
            controller.abort('why');`;
          const args = ['--eval', program, require.resolve('once-polyfill/runtime')];
          expect(await succeed(process.execPath, args, THIRD_PARTY)).to.equal('why\n');
        },
      ));

  itIn(
    ['node', 'hermes', 'react-native-0.86', 'react-native-0.81', 'expo'],
    'gives signals the signal option',
    async (inPage, { engine }) => {
      const log = await inPage(
        [...(engine.id === 'node' ? [WITHOUT_CONTROLLER] : []), RUNTIME],
        () => {
          const heard: string[] = [];
          const [source, remover] = [new AbortController(), new AbortController()];
          const [{ signal }, target] = [remover, source.signal];
          const [removed, duplicate, again, spent] = ['removed', 'duplicate', 'again', 'spent'].map(
            (name) => () => heard.push(name),
          );
          target.addEventListener('abort', removed, { signal });
          target.addEventListener('abort', duplicate);
          target.addEventListener('abort', duplicate, { signal });
          target.addEventListener('abort', again, { signal });
          target.removeEventListener('abort', again);
          target.addEventListener('abort', again);
          target.addEventListener('ping', spent, { signal, once: true });
          const ping = () =>
            target.dispatchEvent(
              target instanceof EventTarget ? new Event('ping') : ({ type: 'ping' } as any),
            );
          ping();
          target.addEventListener('ping', spent);
          remover.abort();
          source.abort();
          ping();
          return heard;
        },
      );
      expect(log).to.eql(['spent', 'duplicate', 'again', 'spent']);
    },
  );

  itIn(
    REACT_NATIVE,
    'makes a fetch reject with the reason, and leaves its other errors',
    async (inPage) => {
      const outcomes = await inPage([RUNTIME], () => {
        const url = 'http://127.0.0.1/';
        const controller = new AbortController();
        setTimeout(() => controller.abort('why'), 30);
        return Promise.all(
          [
            fetch(url, { signal: AbortSignal.timeout(30) }),
            fetch(url, { signal: AbortSignal.abort('early') }),
            fetch(new Request(url, { signal: controller.signal })),
            fetch(url, {
              signal: new AbortController().signal,
              get headers(): any {
                throw 'other';
              },
            }),
          ].map(outcomeOf),
        );
      });
      expect(outcomes).to.eql(['TimeoutError', 'early', 'why', 'other']);
    },
  );

  itIn(
    REACT_NATIVE,
    "lets a wrapper pass on an event of the host's XMLHttpRequest",
    async (inPage) => {
      const heard = await inPage([RUNTIME], (_, done) => {
        const [wrapper, request] = [new EventTarget(), new XMLHttpRequest()];
        wrapper.addEventListener('readystatechange', (event) =>
          done([
            event.type,
            event.target === wrapper,
            errorOf(() => wrapper.dispatchEvent({ type: 'x' } as any)),
          ]),
        );
        request.addEventListener('readystatechange', (event) =>
          setTimeout(() => wrapper.dispatchEvent(event), 0),
        );
        request.open('GET', 'http://127.0.0.1/');
      });
      expect(heard).to.eql(['readystatechange', true, 'TypeError']);
    },
  );

  itIn(['node'], "passes on a foreign event's own members, and its cancelling", async (inPage) => {
    const hide = script(() => {
      (self as any).foreign = Object.assign(new Event('message', { cancelable: true }), {
        data: 7,
      });
      ['EventTarget', 'Event', 'CustomEvent'].forEach((name) => delete self[name]);
    });
    const seen = await inPage([hide, RUNTIME], () => {
      const [{ foreign }, target] = [self as any, new EventTarget()];
      let data;
      target.addEventListener(
        'message',
        (event: any) => ((data = event.data), event.preventDefault()),
      );
      return [target.dispatchEvent(foreign), data, foreign.defaultPrevented];
    });
    expect(seen).to.eql([false, 7, true]);
  });

  for (const version of ['14.21.3', '16.20.2']) {
    itSlowly(
      `comes with once-polyfill in Node ${version}, and its timeout does not keep Node alive`,
      async function () {
        const program = `require('once-polyfill'); ${AS_TEXT}
        AbortSignal.timeout(1e9);
        console.log(JSON.stringify(useClasses()));`;
        const cwd = scratch({ 'app.js': program });
        for (const name of ['package.json', 'dist/cjs'])
          cpSync(name, `${cwd}/node_modules/once-polyfill/${name}`, { recursive: true });
        expect(JSON.parse(await succeed(await fetchNode(this, version), ['app.js'], cwd))).to.eql(
          CLASSES_WORK,
        );
      },
    );
  }

  itIn(['chromium-80', 'chromium', 'firefox'], 'serves an AudioWorklet', async (inPage) => {
    const input = `${RUNTIME.code}\n${AS_TEXT}
      registerProcessor('probe', class extends AudioWorkletProcessor {
        constructor() { super(); try { this.port.postMessage(useClasses()); } catch (error) { this.port.postMessage(String(error)); } }
        process() { return false; }
      });`;
    const runInWorklet = async (code) => {
      const context = new OfflineAudioContext(1, 128, 44_100);
      await context.audioWorklet.addModule(
        URL.createObjectURL(new Blob([code], { type: 'text/javascript' })),
      );
      const { port } = ((self as any).node = new AudioWorkletNode(context, 'probe'));
      void context.startRendering();
      return new Promise((resolve) => (port.onmessage = ({ data }) => resolve(data)));
    };
    expect(await inPage([], runInWorklet, { input })).to.eql(CLASSES_WORK);
  });
});
