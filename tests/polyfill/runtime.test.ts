// `once-polyfill/runtime`, on globals without a DOM.
import { cpSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { engineById } from '../../harness/engines/groups.js';
import { bundleWithMetro } from '../../harness/engines/react-native.js';
import { succeed } from '../support/command.js';
import { itIn, REACT_NATIVE, SHELLS } from '../support/engines.js';
import { fetchNode } from '../support/nodes.js';
import { dist, script } from '../support/page.js';
import { scratch } from '../support/scratch.js';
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
  return log.concat(controller.signal.reason, (Function as any).once(() => 7)());
};
const CLASSES_WORK = [1, 'why', 'why', 7];
// tsx names each function, and each class in a static block.
const AS_TEXT = `var __name = (fn) => fn, useClasses = ${String(useClasses).replace(/static\s*\{.*?\}/, '')};`;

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

  itIn(
    REACT_NATIVE,
    'is what Metro bundles for once-polyfill, and a fetch then says that it timed out',
    async (inPage, { engine }) => {
      const app = scratch({ 'index.js': "import 'once-polyfill';" });
      for (const name of ['package.json', 'dist/esm', 'dist/cjs'])
        cpSync(name, `${app}/node_modules/once-polyfill/${name}`, { recursive: true });
      const { shell } = await engineById(engine.id).obtain();
      await bundleWithMetro(path.dirname(shell!.setUpFile!), `${app}/index.js`, `${app}/bundle.js`);
      const bundle = { code: readFileSync(`${app}/bundle.js`, 'utf8') };
      const keep = script(() => ((self as any).before = AbortController));
      expect(await inPage([keep, bundle], useClasses)).to.eql(CLASSES_WORK);
      const timeOut = () =>
        outcomeOf(fetch('http://127.0.0.1/', { signal: AbortSignal.timeout(30) })).then(
          (outcome) => [outcome, (self as any).before === AbortController],
        );
      expect(await inPage([keep, bundle], timeOut)).to.eql(['TimeoutError', true]);
    },
  );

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
