// In a Firefox extension's content script the global is a sandbox, and `window` is a view of the page's.
import { expect } from 'chai';
import { strToU8, zipSync } from 'fflate';
import { withinLimit } from '../../harness/support/time-limit.js';
import { itIn } from '../support/engines.js';
import { withFirefox } from '../support/firefox.js';
import { dist, POLYFILL } from '../support/page.js';
import { scratch } from '../support/scratch.js';
import { withServer } from '../support/server.js';
import { describeSlowly } from '../support/tiers.js';

declare const OnceHelpers;

const ID = 'test@once-polyfill.invalid';
const PAGE = `<!doctype html><body><script>
  var before = [AbortSignal.any, fetch, EventTarget.prototype.addEventListener];
  addEventListener('ask', () => document.title = [AbortSignal.any, fetch, EventTarget.prototype.addEventListener].every((each, index) => each === before[index]));</script>`;

function extensionWith(scripts: string[]) {
  const files = Object.fromEntries(scripts.map((code, index) => [`${index}.js`, code]));
  const manifest = {
    manifest_version: 2,
    name: 'test',
    version: '1',
    applications: { gecko: { id: ID } },
    permissions: ['http://127.0.0.1/*'],
    content_scripts: [{ matches: ['http://127.0.0.1/*'], js: Object.keys(files) }],
  };
  const entries = Object.entries({ ...files, 'manifest.json': JSON.stringify(manifest) });
  const zip = zipSync(Object.fromEntries(entries.map(([name, text]) => [name, strToU8(text)])));
  return `${scratch({ 'test.xpi': Buffer.from(zip) })}/test.xpi`;
}

/** Gives the outcome of each of the functions that `uses` returns. */
async function inContentScript(id: string, scripts: string[], uses: () => object) {
  const main = `var __name = (fn) => fn;
    (async () => {
      const outcomes = {};
      for (const [name, use] of Object.entries((${String(uses)})())) {
        const late = new Promise((resolve) => setTimeout(resolve, 10000, 'pending'));
        outcomes[name] = await Promise.race([(async () => use())().catch(String), late]);
      }
      location.href = '/report?' + encodeURIComponent(JSON.stringify(outcomes));
    })();`;
  let report!: (json: string) => void;
  const reported = new Promise<string>((resolve) => (report = resolve));
  function serve({ url }, response) {
    if (url === '/') response.setHeader('content-type', 'text/html').end(PAGE);
    else if (url === '/stall')
      response.setHeader('content-type', 'text/plain').write(' '.repeat(70_000));
    else if (url.startsWith('/report?')) report(decodeURIComponent(url.slice('/report?'.length)));
    else if (url !== '/silent') response.end('"whole"');
  }
  await withServer(serve, (host) =>
    withFirefox(id, async (send) => {
      // Only a temporary add-on may be unsigned in every build.
      await send('Addon:Install', { path: extensionWith([...scripts, main]), temporary: true });
      await send('WebDriver:Navigate', { url: `http://${host}/` });
      await withinLimit(reported, 100, 'timeout', 'the content script did not report');
    }),
  );
  return JSON.parse(await reported);
}

const uses = () => {
  const add = (name: string) => document.body.appendChild(document.createElement(name));
  const get = (route: string, signal) => fetch(location.origin + route, { signal });
  const nameOf = (error) => error.name;
  const { elementReady, observeElements, observeReadyElements, onceEvent } = OnceHelpers;
  return {
    options: () =>
      [add('p'), window, document].map((target) => {
        const [controller, log] = [new AbortController(), [] as string[]];
        const signal = AbortSignal.any([controller.signal]);
        target.addEventListener('ping', () => log.push('once'), { once: true });
        target.addEventListener('ping', () => log.push('signal'), { signal });
        signal.onabort = () => log.push(signal.reason);
        [1, 2].forEach(() => (target.dispatchEvent(new Event('ping')), controller.abort('why')));
        return log.join();
      }),
    unqualified() {
      let calls = 0;
      addEventListener('pong', () => calls++, { once: true });
      [1, 2].forEach(() => dispatchEvent(new Event('pong')));
      return calls;
    },
    objectReason() {
      const [controller, reason] = [new AbortController(), new Error('mine')];
      const signal = AbortSignal.any(new Set([controller.signal]) as any);
      controller.abort(reason);
      return [controller.signal.reason === reason, signal.reason === reason];
    },
    whole: async () => (await get('/whole', new AbortController().signal)).json(),
    request: async () =>
      (
        await fetch(new Request(`${location.origin}/whole`, { signal: AbortSignal.any([]) }))
      ).json(),
    stream: async () =>
      (await (await get('/whole', new AbortController().signal)).body!.getReader().read()).value!
        .length,
    timeout: () => get('/silent', AbortSignal.timeout(50)).catch(nameOf),
    async reading() {
      const controller = new AbortController();
      const reader = (await get('/stall', controller.signal)).body!.getReader();
      controller.abort('why');
      return reader.closed.catch(String);
    },
    once: () => (Function as any).once(() => 7)(),
    elementReady: () => (
      setTimeout(add, 10, 'h1'),
      elementReady('h1').then(({ tagName }) => tagName)
    ),
    abortedWait: () => elementReady('h6', { signal: AbortSignal.timeout(10) }).catch(nameOf),
    observeElements: () =>
      new Promise((resolve) => {
        observeElements('body > h2', ({ tagName }) => resolve(tagName));
        setTimeout(add, 10, 'h2');
      }),
    async observeReadyElements() {
      setTimeout(add, 10, 'h3');
      for await (const { tagName } of observeReadyElements('h3')) return tagName;
      return 'ended';
    },
    onceEvent: () => (
      setTimeout(() => document.body.click()),
      onceEvent(window, 'click').then(({ type }) => type)
    ),
    async lifeOfAnElement() {
      const element = document.createElement('hr');
      setTimeout(() => document.body.prepend(element), 10);
      await OnceHelpers.onceAppended(element);
      await OnceHelpers.onceLaidOut(element);
      await new Promise((resolve) => OnceHelpers.onceVisible(element, resolve));
      setTimeout(() => element.remove(), 10);
      return (await OnceHelpers.onceRemoved(element)) === element;
    },
    pageIsUntouched: () => (dispatchEvent(new Event('ask')), document.title),
  };
};

describeSlowly("a Firefox extension's content script", () => {
  itIn(
    ['firefox-68', 'firefox-91', 'firefox-115', 'firefox'],
    'has the polyfill and the helpers',
    async (_, { engine }) => {
      expect(
        await inContentScript(engine.id, [POLYFILL.code, dist('once-helpers').code], uses),
      ).to.eql({
        options: Array(3).fill('once,signal,why'),
        unqualified: 1,
        objectReason: [true, true],
        whole: 'whole',
        request: 'whole',
        stream: 7,
        timeout: 'TimeoutError',
        reading: 'why',
        once: 7,
        elementReady: 'H1',
        abortedWait: 'TimeoutError',
        observeElements: 'H2',
        observeReadyElements: 'H3',
        onceEvent: 'click',
        lifeOfAnElement: true,
        pageIsUntouched: 'true',
      });
    },
  );
});
