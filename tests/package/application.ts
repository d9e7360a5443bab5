// A small application for the recipes. Its two pages share a module that uses the polyfill as it loads.
import { readFileSync } from 'node:fs';

/** The manual's blocks of code that start with a comment which names their file. */
export const SHOWN = Object.fromEntries(
  ['docs/build-tools.md', 'docs/polyfill.md'].flatMap((page) =>
    [
      ...readFileSync(page, 'utf8').matchAll(
        /^```\w+\n(?:\/\/|<!--) (\S+)(?: -->)?\n([^]*?)^```/gm,
      ),
    ].map(([, file, text]) => [file, text]),
  ),
);

export const STORE = `
  class Store extends EventTarget {}
  const store = new Store(), controller = new AbortController(), heard = [];
  store.addEventListener('ping', () => heard.push('once'), { once: true });
  store.addEventListener('ping', () => heard.push('signal'), { signal: AbortSignal.any([controller.signal]) });
  store.dispatchEvent(new Event('ping'));
  controller.abort();
  store.dispatchEvent(new Event('ping'));
  export const outcome = { heard, once: typeof Function.once };`;

export const WORKS = { heard: ['once', 'signal'], once: 'function' };

/** So that a test need not wait for its time limit. The legacy plugin throws to choose its build. */
export const REPORT_ERRORS = `onerror = onunhandledrejection = function (error) {
  var message = String(error.reason || error);
  if (!/import.meta|SyntaxError/.test(message)) parent.postMessage(JSON.stringify(message), '*');
};`;

export const APP = `import { outcome } from './store.js'; parent.postMessage(JSON.stringify(outcome), '*');`;
