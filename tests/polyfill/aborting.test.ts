// What an abort reaches, and what it must leave as it is.
import { expect } from 'chai';
import { bundled } from '../support/bundles.js';
import { itGives } from '../support/cases.js';
import { except, itIn, LEGACY, WITH_DEAF_FETCH, WITH_FETCH } from '../support/engines.js';
import { pageJob, POLYFILL } from '../support/page.js';
import { withServer } from '../support/server.js';

const ROUTES = {
  '/empty': (response) => response.end(),
  '/204': (response) => response.writeHead(204).end(),
  '/html': (response) => response.setHeader('content-type', 'text/html; charset=utf-8').end('<p>'),
  '/bom': (response) => response.end(Buffer.from([0xef, 0xbb, 0xbf, 0x31, 0xff])),
  '/broken': (response) =>
    response
      .writeHead(200, { 'content-length': 999_999 })
      .write(' '.repeat(70_000), () => setTimeout(() => response.destroy(), 100)),
  '/large': (response) => response.end(Buffer.alloc(20e6, 'a')),
};

/** Gives what `use` returns for the address of a server with those routes. */
const againstServer = (runner, scripts, use): Promise<any> =>
  withServer(
    (request, response) =>
      ROUTES[request.url!](
        response
          .setHeader('access-control-allow-origin', '*')
          .setHeader('cache-control', 'no-store'),
      ),
    (host) => runner.run(pageJob(scripts, use, { input: `http://${host}` })),
  );

describe('aborting', () => {
  itIn(
    LEGACY,
    'goes on past a listener on a window that has gone to another origin',
    async (_, runner) => {
      const log = await againstServer(runner, [POLYFILL], (server, done) => {
        const [frame, controller, heard] = [addFrame(), new AbortController(), [] as string[]];
        const element = frame.frameElement;
        const { signal } = controller;
        addEventListener.call(frame, 'ping', () => {}, { signal });
        document.addEventListener('ping', () => heard.push('ping'), { signal });
        signal.onabort = () => heard.push('abort');
        element.onload = () => {
          heard.push(errorOf(() => controller.abort()));
          fire(document);
          done(heard);
        };
        element.src = `${server}/html`;
      });
      expect(log).to.eql(['abort', 'none']);
    },
  );

  itGives('lets go of unread responses, although the page keeps the signal', {
    engines: ['chromium-45'],
    use: async () => {
      const [controller, ids] = [new AbortController(), [newId(), newId()]];
      const { signal } = ((self as any).controller = controller);
      await Promise.all(ids.map((id) => fetch(transfer(`flood/${id}`), { signal }).then(() => {})));
      controller.abort();
      await collectGarbage(5);
      return Promise.all(ids.map(isCut));
    },
    gives: [true, true],
  });

  itGives('rejects at once a fetch or a read that begins after the abort', {
    // Firefox 91 takes the body away, so there only the engine can tell whether it had one.
    engines: except(WITH_FETCH, 'firefox-91'),
    use: async () => {
      const controller = new AbortController();
      const get = () => fetch(transfer('whole'), { signal: controller.signal });
      const response = await get();
      controller.abort('why');
      return Promise.all(
        [get(), response.text()].map((each) => outcomeOf(Promise.race([each, Promise.resolve()]))),
      );
    },
    gives: ['why', 'why'],
  });

  itGives('has failed a body that is first touched after it, without a read', {
    engines: WITH_FETCH,
    use: async () => {
      const controller = new AbortController();
      const get = () => fetch(transfer('whole'), { signal: controller.signal });
      const [watched, canceled] = [await get(), await get()];
      controller.abort('why');
      const ends = [watched.body!.getReader().closed, canceled.body!.cancel()];
      return Promise.all(ends.map((end) => Promise.race([end.catch(String), sleep(5000)])));
    },
    gives: ['why', 'why'],
  });

  itGives('leaves a locked body to its reader, and errors the branches of a stream', {
    engines: except(WITH_FETCH, 'chromium-45', 'chromium-49', 'webkit-610', 'wpe'),
    use: async () => {
      const [controller, id] = [new AbortController(), newId()];
      const get = (route) => fetch(transfer(route), { signal: controller.signal });
      const [locked, split] = [await get('whole'), await get(`flood/${id}`)];
      locked.body!.getReader();
      const readers = split.body!.tee().map((branch) => branch.getReader());
      controller.abort('why');
      const ends = [locked.text(), ...readers.map(({ closed }) => closed)];
      const outcomes = await Promise.all(ends.map(outcomeOf));
      return outcomes.concat(await isCut(id));
    },
    gives: ['TypeError', 'why', 'why', true],
  });

  itGives('ends a pipe, and aborts its destination', {
    engines: except(
      WITH_FETCH,
      'chromium-45',
      'chromium-49',
      'chromium-53',
      'chromium-56',
      'firefox-68',
      'firefox-91',
      'webkit-610',
    ),
    use: async () => {
      const [controller, id] = [new AbortController(), newId()];
      const response = await fetch(transfer(`flood/${id}`), { signal: controller.signal });
      let isAborted = false;
      const sink = { write: () => controller.abort('why'), abort: () => void (isAborted = true) };
      const outcome = await outcomeOf(response.body!.pipeTo(new WritableStream(sink)));
      return [outcome, isAborted, await isCut(id)];
    },
    gives: ['why', true, true],
  });

  itIn(
    [...WITH_DEAF_FETCH, 'chromium'],
    'leaves a response that can be cloned',
    async (_, runner) => {
      const clones = await againstServer(runner, [POLYFILL], async (server) => {
        const controller = new AbortController();
        const get = (route) => fetch(server + route, { signal: controller.signal });
        const responses = [await get('/html'), await get('/204')];
        controller.abort('why');
        const copies = responses.map((each) => each.clone());
        return [
          copies.map(({ status, headers }) => [status, headers.get('cache-control')]),
          await outcomeOf(copies[0].text()),
        ];
      });
      expect(clones).to.eql([
        [
          [200, 'no-store'],
          [204, 'no-store'],
        ],
        'why',
      ]);
    },
  );

  itGives('reaches the oldest of many unread responses, by the time that it is used', {
    engines: except(WITH_FETCH, 'chromium-45', 'webkit-610'),
    use: async () => {
      const [controller, id] = [new AbortController(), newId()];
      const get = (route) => fetch(transfer(route), { signal: controller.signal });
      const responses = [await get(`flood/${id}`)];
      while (responses.length < 50) responses.push(await get('whole'));
      const early = await responses.splice(1, 1)[0].json();
      controller.abort('why');
      const outcomes = await Promise.all(responses.map((each) => outcomeOf(each.text())));
      const wasCut = await isCut(id);
      return [early, wasCut, outcomes.filter((each) => each !== 'why')];
    },
    gives: ['whole', true, []],
  });
});

describe('an abort during a read that handles its rejection', () => {
  itGives('causes no unhandled rejection', {
    engines: except(WITH_FETCH, 'chromium-45'),
    after: [bundled(`self.fromFetch = require('rxjs/fetch').fromFetch;`)],
    use: async () => {
      const strays: string[] = [];
      addEventListener('unhandledrejection', ({ reason }) => strays.push(String(reason)));
      const readAll = (reader) => reader.read().then(({ done }) => done || readAll(reader));
      const READS = [
        (response) => response.text(),
        (response) => response.blob(),
        ({ body }) => readAll(body.getReader()),
        ({ body }, reader = body.getReader()) => readAll(reader).catch(() => reader.releaseLock()),
      ];
      for (const read of READS) {
        const controller = new AbortController();
        const reading = outcomeOf(
          read(await fetch(transfer(`stall/${newId()}`), { signal: controller.signal })),
        );
        await sleep(20);
        controller.abort();
        await reading;
      }
      await new Promise((resolve) => {
        const selector = (response) => (
          setTimeout(() => resolve(subscription.unsubscribe()), 20),
          response.text()
        );
        const subscription = (self as any)
          .fromFetch(transfer(`stall/${newId()}`), { selector })
          .subscribe();
      });
      await sleep(200);
      return strays;
    },
    gives: [],
  });
});

describe('a fetch whose signal never aborts', () => {
  itIn(WITH_FETCH, 'ends, fails and parses as one without a signal', async (_, runner) => {
    const [without, withSignal] = await againstServer(runner, [POLYFILL], async (server) => {
      const failure = (error) => `${error.name}: ${error.message}`;
      const closed = (response) =>
        Promise.race([outcomeOf(response.body.getReader().closed), sleep(400)]);
      const USES = [
        ['/empty', closed],
        ['/broken', async (response) => (await sleep(300), closed(response))],
        ['/broken', (response) => outcomeOf(response.text())],
        ['/broken', (response) => outcomeOf(response.blob())],
        ['/html', (response) => response.blob().then(({ type }) => type)],
        ['/html', (response) => response.json()],
        ['/bom', (response) => response.text().then(escape)],
        ['/204', (response) => response.text()],
        ['/large', (response) => response.arrayBuffer().then(({ byteLength }) => byteLength)],
        ['/html', (response) => (response.body.getReader().read(), response.bodyUsed)],
        ['/html', (response) => ((body) => (response.clone(), body.locked))(response.body)],
        [
          '/html',
          (response) =>
            ((body) => (response.text(), [body === response.body, body.locked]))(response.body),
        ],
      ] as const;
      const trace = (init) =>
        Promise.all(
          USES.map(([route, use]) =>
            fetch(server + route, init)
              .then(use)
              .catch(failure),
          ),
        );
      return Promise.all([trace({}), trace({ signal: new AbortController().signal })]);
    });
    expect(without).to.include(20e6);
    expect(withSignal).to.eql(without);
  });
});

describe('a read that cannot be stopped', () => {
  itIn(['chromium-45'], 'rejects before any timer', async (inPage) => {
    const outcome = await inPage([POLYFILL], async () => {
      const controller = new AbortController();
      const response = await fetch(transfer(`stall/${newId()}`), { signal: controller.signal });
      const reading = outcomeOf(response.text());
      const timer = sleep(0).then(() => 'pending');
      controller.abort('why');
      return Promise.race([reading, timer]);
    });
    expect(outcome).to.equal('why');
  });
});
