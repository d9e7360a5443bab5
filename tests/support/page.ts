// Runs a test's function in a bare page: no Mocha, no core-js, only the scripts that it names.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { builtScript, checked, type Job, type Script } from '../../harness/sessions/job.js';
import { lowerToEs5 } from '../../harness/support/es5.js';
import { SCRIPTS } from '../../scripts/entries.js';
import { builtOnce } from './built-once.js';

export const dist = (name: string) => builtScript(`${name}.min.js`);
/** quirks.test.ts puts a build that lacks one quirk in its place. */
export const POLYFILL = process.env.MOCHA_POLYFILL
  ? { code: readFileSync(process.env.MOCHA_POLYFILL, 'utf8') }
  : dist('once-polyfill');
/** Every script that we ship but the loader, with the full file last. */
export const ALL_SCRIPTS = SCRIPTS.filter(({ name }) => name !== 'loader').map(({ script }) =>
  dist(script!),
);

/** The same source, built with another version. A page may load it beside this one. */
export function otherRelease(name: string): Script {
  const { code } = builtScript(`${name}.js`);
  const built = code.replace(/(?<=var RELEASE = )['"][^'"]+['"]/, "'99.0.0'");
  if (built === code) throw new Error(`${name}.js names no release`);
  return { code: built };
}

export const THIRD_PARTY = 'tests/third-party/node_modules';

export const thirdParty = createRequire(path.resolve(THIRD_PARTY, 'index.js'));

export const library = (file: string): Script => ({
  get code() {
    return readFileSync(
      [`node_modules/${file}`, `${THIRD_PARTY}/${file}`].find(existsSync) ?? file,
      'utf8',
    );
  },
});

const TOOLS = `
  var __name = function (fn) { return fn; }; // tsx wraps named functions in this
  function newEvent(type) {
    var event = self.document ? document.createEvent('Event') : new MessageEvent('');
    event.initEvent(type || 'ping', true, true);
    return event;
  }
  function fire(target, type) { return target.dispatchEvent(newEvent(type)); }
  function addFrame(parent) {
    var view = (parent || document.body).appendChild(document.createElement('iframe')).contentWindow;
    // Older Firefox would soon replace the frame's first document.
    if (/Firefox/.test(navigator.userAgent)) view.document.open().close();
    return view;
  }
  function runIn(view, code) { var tag = view.document.createElement('script'); tag.text = code; view.document.body.appendChild(tag); }
  function transfer(route) { return jobHarness.server + 'transfer/' + route; }
  function sleep(ms) { return new Promise(function (resolve) { setTimeout(resolve, ms); }); }
  function isCut(id) { return fetch(transfer('cut/' + id)).then(function (response) { return response.json(); }); }
  function collectGarbage(rounds) { return sleep(20).then(function () { if (self.gc) gc(); return rounds > 1 && collectGarbage(rounds - 1); }); }
  function outcomeOf(promise) { return promise.then(function () { return 'fulfilled'; }, function (reason) { return reason && reason.name || reason; }); }
  function ownerOf(object) { while (!Object.getOwnPropertyDescriptor(object, 'addEventListener')) object = Object.getPrototypeOf(object); return object; }
  function newId() { return Math.random().toString(36).slice(2); }
  function errorOf(action) { try { action(); return 'none'; } catch (error) { return error.name; } }`;

const lowered = (code: string): Script =>
  builtOnce(
    code,
    () =>
      `(function () {${lowerToEs5(`'use strict';${TOOLS}\n${code}`, 'page.js', false).code}})();`,
  );

/** The function is copied as text, so it cannot use anything from around it. */
export const script = (fn: () => unknown) => lowered(`(${String(fn)})();`);

/** Puts what would be printed in the global `printed`. */
export const recordConsole = script(() => {
  const printed: string[] = ((self as any).printed = []);
  'assert debug error info log trace warn'.split(' ').forEach((name) => {
    const method = console[name];
    if (!method) printed.push(`there is no console.${name}`);
    console[name] = (first) =>
      name === 'assert' && first ? undefined : printed.push(`${name}: ${first}`);
  });
});

/** `fn` returns its result, or a promise of it, or else takes a second parameter to call with it. */
export function pageJob(
  scripts: Script[],
  fn: string | ((input, done) => unknown),
  rest: Partial<Job> = {},
): Job {
  const main = lowered(`
    var fn = ${String(fn)};
    function fail(error) { jobHarness.fail('page-error', String(error) + ' ' + (error && error.stack || '')); }
    self.onerror = function (message) { fail(message); return true; };
    try {
      var result = fn(jobHarness.input, jobHarness.finish);
      if (result && result.then) result.then(jobHarness.finish, fail);
      else if (fn.length < 2) jobHarness.finish(result);
    } catch (error) { fail(error); }`);
  return {
    ...rest,
    scripts: [...scripts.flatMap((each, index) => checked(`script ${index}`, each)), main],
  };
}
