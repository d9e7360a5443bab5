// Hosts that forbid a part of the language, or that hide their global object.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { expect } from 'chai';
import { bundle } from '../../harness/support/bundle.js';
import { IMPORTS } from '../../scripts/entries.js';
import { succeed } from '../support/command.js';
import { dist, THIRD_PARTY } from '../support/page.js';
import { scratch } from '../support/scratch.js';

/** ES5 that uses the five classes of this object. */
const useOf = (classes: string) => `(function (classes) {
  var target = new classes.EventTarget(), controller = new classes.AbortController(), log = [];
  var signal = classes.AbortSignal.any([controller.signal]);
  target.addEventListener('a', function (event) { log.push(event.detail, event instanceof classes.Event); }, { signal: signal });
  target.dispatchEvent(new classes.CustomEvent('a', { detail: 7 }));
  controller.abort();
  target.dispatchEvent(new classes.CustomEvent('a'));
  return log.concat(signal.reason.name, signal instanceof classes.EventTarget).join();
})(${classes})`;
const WORKS = '7,true,AbortError,true';
const GLOBALS =
  '{ EventTarget: EventTarget, Event: Event, CustomEvent: CustomEvent, AbortController: AbortController, AbortSignal: AbortSignal }';

const printedBy = async (flags: string[], program: string, cwd = '.') =>
  (await succeed(process.execPath, [...flags, '--print', program], cwd)).trim();

describe('hardened and unusual hosts', () => {
  for (const flag of ['--disable-proto=throw', '--disable-proto=delete']) {
    it(`every entry loads and is right under ${flag}`, async () => {
      const loadAll = IMPORTS.map(
        ({ subpath }) => `require('once-polyfill${subpath!.slice(1)}');`,
      ).join('');
      const ponyfill = "require('once-polyfill/ponyfill')";
      expect(
        await printedBy(
          [flag],
          `${loadAll} [${useOf(ponyfill)}, Object.getPrototypeOf(${ponyfill}.CustomEvent).name].join()`,
        ),
      ).to.equal(`${WORKS},Event`);
      for (const names of [
        'CustomEvent',
        'AbortController AbortSignal',
        'EventTarget Event CustomEvent AbortController AbortSignal DOMException',
      ]) {
        const remove = names.replace(/\w+/g, 'delete globalThis.$&;');
        expect(await printedBy([flag], `${remove} ${loadAll} ${useOf(GLOBALS)}`), names).to.equal(
          WORKS,
        );
      }
    });
  }

  for (const [name, classes] of [
    ['runtime', GLOBALS],
    ['ponyfill', 'OncePonyfill'],
  ]) {
    it(`${name}.min.js works in a SES compartment`, async () => {
      const file = path.join(scratch({ 'a.js': `${dist(name).code}\n${useOf(classes)}` }), 'a.js');
      const program = `require('ses'); lockdown(); new Compartment().evaluate(fs.readFileSync(${JSON.stringify(file)}, 'utf8'))`;
      expect(await printedBy([], program, THIRD_PARTY)).to.equal(WORKS);
    });
  }

  for (const [host, setUp] of [
    ['has globalThis', ''],
    ['has no name for its global', 'delete this.globalThis;'],
  ]) {
    it(`Redux Toolkit aborts a thunk in a Taro mini program that ${host}`, async () => {
      // As Taro's build does, this gives each module the runtime's window and document.
      const folder = scratch({
        'provide.js': `export { window, document } from '@tarojs/runtime';`,
      });
      const flags = readFileSync(
        `${THIRD_PARTY}/@tarojs/runtime/dist/runtime.esm.js`,
        'utf8',
      ).match(/\b(ENABLE_\w+|SUPPORT_TARO_POLYFILL)\b/g)!;
      const { code } = bundle({
        stdin: {
          contents: `import 'once-polyfill/runtime';
            import { configureStore, createAsyncThunk } from '@reduxjs/toolkit';
            const store = configureStore({ reducer: () => 0 });
            const running = store.dispatch(createAsyncThunk('a', () => new Promise(() => {}))());
            running.abort('why');
            finish(running.then(({ error }) => [!!window.document.createElement, error.message]));`,
          resolveDir: '.',
        },
        inject: [`${folder}/provide.js`],
        nodePaths: [THIRD_PARTY],
        format: 'iife',
        logLevel: 'error',
        define: {
          ...Object.fromEntries(flags.map((flag) => [flag, 'false'])),
          'process.env':
            '{ "NODE_ENV": "production", "TARO_PLATFORM": "mini", "TARO_ENV": "weapp" }',
        },
      });
      let outcome: any;
      const globals = {
        global: {},
        setTimeout,
        clearTimeout,
        console,
        finish: (each) => (outcome = each),
      };
      vm.runInNewContext(`${setUp}\n${code}`, globals);
      expect([...(await outcome)]).to.eql([true, 'why']);
      expect(Object.getOwnPropertyNames(globals)).to.include('AbortController');
    });
  }
});
