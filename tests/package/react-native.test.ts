// A small app with real packages, built from the tarball by Metro. Its recipes are the manual's.
import { cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect } from 'chai';
import { engineById } from '../../harness/engines/groups.js';
import { bundleWithMetro } from '../../harness/engines/react-native.js';
import { recipeIn } from '../docs/documents.js';
import { itIn, REACT_NATIVE } from '../support/engines.js';
import { POLYFILL, THIRD_PARTY } from '../support/page.js';
import { withServer } from '../support/server.js';
import { installInNewProject, packTarball } from './tarball.js';

const recipe = (name: string) => recipeIn('docs/runtimes.md', name);

const APP = `import './printed.js';
  import 'once-polyfill';
  import './message-event.js';
  import { QueryClient } from '@tanstack/query-core';
  import { EventSource } from 'eventsource';
  import ky from 'ky';
  import { AbortSignal as OwnSignal } from 'once-polyfill/ponyfill';
  import { WebSocket } from 'partysocket';
  import { fetchWith } from './fetch-with.js';

  const url = 'http://127.0.0.1/';
  const nameOf = (error) => error.name;
  const pause = () => new Promise((resolve) => setTimeout(resolve, 30));
  const late = () => new Promise((resolve) => setTimeout(resolve, 5000, 'pending'));

  const USES = {
    'ky, timeout': () => ky(url, { timeout: 30, retry: 0 }).catch(nameOf),
    'ky, signal': () => ky(url, { signal: AbortSignal.timeout(30), retry: 0 }).catch(nameOf),
    async query() {
      const client = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } });
      let fetching;
      client.fetchQuery({ queryKey: ['a'], queryFn: ({ signal }) => (fetching = fetch(url, { signal })) }).catch(nameOf);
      await pause();
      await client.cancelQueries();
      return fetching.catch((error) => error instanceof DOMException && error.name);
    },
    socket: () =>
      new Promise((resolve) => {
        const socket = new WebSocket('ws://127.0.0.1/');
        socket.addEventListener('open', () => socket.send('hello'), { once: true });
        socket.addEventListener('message', ({ data }) => (socket.close(), resolve(data)));
      }),
    events: () =>
      new Promise((resolve) => {
        // The network here never answers, and our Hermes has no TextDecoder, which a phone's has.
        global.TextDecoder = class { decode(text) { return text; } };
        const chunks = ['id: 7\\ndata: hello\\n\\n'];
        const body = { getReader: () => ({ read: () => chunks.length ? Promise.resolve({ value: chunks.pop() }) : late() }) };
        const source = new EventSource(url, { fetch: async () => ({ status: 200, url, body, headers: new Headers({ 'content-type': 'text/event-stream' }) }) });
        source.addEventListener('message', ({ data, lastEventId }) => (source.close(), resolve(data + lastEventId)));
      }),
    "a library's signal": () => fetchWith(url, OwnSignal.timeout(30)).catch(nameOf),
  };

  global.runApp = async () => {
    const outcomes = {};
    for (const name of Object.keys(USES)) {
      const before = abortedRequests;
      outcomes[name] = [await Promise.race([USES[name](), late()]), (await pause(), abortedRequests - before)];
    }
    return { ...outcomes, printed };
  };`;

describe('an app in React Native', function () {
  this.timeout(600_000);
  let app: string;

  before(async () => {
    app = await installInNewProject(await packTarball(), {
      'index.js': APP,
      'printed.js': `global.printed = []; console.error = console.warn = (text) => printed.push(String(text));`,
      'message-event.js': recipe('message-event.js'),
      'fetch-with.js': recipe('fetch-with.js'),
    });
    for (const name of [
      'ky',
      '@tanstack/query-core',
      'partysocket',
      'eventsource',
      'eventsource-parser',
    ])
      cpSync(path.join(THIRD_PARTY, name), path.join(app, 'node_modules', name), {
        recursive: true,
      });
  });

  itIn(
    REACT_NATIVE,
    'times out, cancels and hears a socket, in silence',
    async (inPage, { engine }) => {
      const { shell } = await engineById(engine.id).obtain();
      await bundleWithMetro(path.dirname(shell!.setUpFile!), `${app}/index.js`, `${app}/bundle.js`);
      const code = readFileSync(`${app}/bundle.js`, 'utf8');
      const hasBrowserPatch = (each: string) => each.includes('data-default-passive');
      expect([code, POLYFILL.code].map(hasBrowserPatch)).to.eql([false, true]);
      // Each outcome, and how many requests the native side was told to abort.
      expect(await inPage([{ code }], () => (self as any).runApp())).to.eql({
        'ky, timeout': ['TimeoutError', 1],
        'ky, signal': ['TimeoutError', 1],
        query: ['AbortError', 1],
        socket: ['hello', 0],
        events: ['hello7', 0],
        "a library's signal": ['TimeoutError', 1],
        printed: [],
      });
    },
  );

  it("the same recipe hands our signal to Node's own fetch", () =>
    withServer(
      () => {},
      async (host) => {
        const fromApp = createRequire(`${app}/index.js`);
        const signal = fromApp('once-polyfill/ponyfill').AbortSignal.timeout(30);
        const { fetchWith } = await import(
          `data:text/javascript,${encodeURIComponent(recipe('fetch-with.js'))}`
        );
        expect(await fetchWith(`http://${host}/`, signal).catch((error) => error)).to.equal(
          signal.reason,
        );
      },
    ));
});
