// Whichever request of a visit is spoilt on the way, the visit ends with the true score.
import { readdirSync } from 'node:fs';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import { expect } from 'chai';
import { itIn, itSlowlyIn, type InPage } from '../support/engines.js';
import { withServer } from '../support/server.js';
import { withServe } from './serving.js';

type Spoil = (response: http.ServerResponse, answer: http.IncomingMessage) => unknown;

const passOn: Spoil = (response, answer) =>
  answer.pipe(response.writeHead(answer.statusCode!, answer.headers));

const SPOILS: Record<string, Spoil> = {
  'cut short': async (response, answer) => {
    const body = await buffer(answer).catch(() => Buffer.alloc(0));
    response.writeHead(200, { ...answer.headers, connection: 'close' });
    response.write(body.subarray(0, body.length / 2), () => response.destroy());
  },
  refused: (response) => response.destroy(),
  'answered with 503': (response) => response.writeHead(503).end('Service Unavailable'),
};

/** Resolves, when the page has been told that its visit is over, with the number of its requests. */
async function visitThroughProxy(open, direct: string, spoil: Spoil, which: number | RegExp) {
  const { port, pathname } = new URL(direct);
  let [count, onFinish] = [0, () => {}];
  const finished = new Promise<void>((resolve) => (onFinish = resolve));
  const proxy: http.RequestListener = (request, response) => {
    const { method, url, headers } = request;
    // The page itself is not counted, since a person would open that again.
    const isSpoilt =
      url !== pathname && (which instanceof RegExp ? which.test(url!) : count++ === which);
    const onward = http.request({ host: '127.0.0.1', port, path: url, method, headers });
    onward.on('response', (answer) => {
      if (isSpoilt) return void spoil(response, answer);
      passOn(response, answer);
      answer.on('data', (chunk) => String(chunk).startsWith('{"finish"') && onFinish());
    });
    response.on('close', () => onward.destroy());
    request.pipe(onward.on('error', () => response.destroy()));
  };
  await withServer(proxy, (host) => open(`http://${host}${pathname}`).then(() => finished));
  return count;
}

function cutLine({ socket }: http.ServerResponse) {
  const { server } = socket as any;
  const refuse = (each) => each.destroy();
  server.on('connection', refuse).closeAllConnections();
  setTimeout(() => server.off('connection', refuse), 400);
}

/** Opens frames beside that of the job, so that they outlast it. */
function frameOpener(inPage: InPage) {
  let latest = Promise.resolve();
  const open = (address: string) =>
    inPage(
      [],
      (url) => {
        const frame = parent.document.createElement('iframe');
        parent.document.body.appendChild(frame).src = url;
        frame.className = 'visit';
      },
      { input: address },
    );
  return (address: string) => (latest = latest.then(() => open(address)));
}

const closeFrames = (inPage: InPage) =>
  inPage([], () =>
    [].forEach.call(parent.document.querySelectorAll('.visit'), (frame: Element) =>
      frame.parentNode!.removeChild(frame),
    ),
  );

describe('a request that is spoilt', () => {
  for (const [engine, scope, test] of [
    ['phantomjs', 'window', 'once/runs-once'],
    ['chromium-80', 'worker', 'fetch/request-reason'],
  ])
    for (const [how, spoil] of Object.entries(SPOILS))
      itSlowlyIn([engine], `changes no score in a ${scope}, if it is ${how}`, (inPage) =>
        withServe(
          `--subject polyfill --scope ${scope} --test ${test}`,
          async (direct, serve, cwd) => {
            const open = frameOpener(inPage);
            const requests = await visitThroughProxy(open, direct, spoil, -1);
            const indexes = Array(requests).keys();
            async function visitInTurn() {
              for (const index of indexes) await visitThroughProxy(open, direct, spoil, index);
            }
            await Promise.all(Array.from({ length: 6 }, visitInTurn));
            await closeFrames(inPage);

            const visits = readdirSync(`${cwd}/conformance-results`)
              .filter((name) => name.startsWith('device-'))
              .map((name) => JSON.parse(serve.read(name)).cells[0]);
            expect(requests).to.be.above(20);
            expect(
              visits.map(({ engine: { needs }, results, error }) => [!!needs, error ?? results]),
            ).to.eql(Array(requests + 1).fill([true, [{ test, status: 'pass' }]]));
          },
        ),
      );

  // PhantomJS itself now and then loses a request, and tells nobody.
  itSlowlyIn(['phantomjs'], 'is made again if no answer comes, with more patience', (inPage) =>
    withServe('--subject polyfill --scope window --test once/runs-once', async (direct, serve) => {
      let tries = 0;
      const neverAndThenLate: Spoil = (...args) => tries++ && setTimeout(passOn, 16_000, ...args);
      await visitThroughProxy(frameOpener(inPage), direct, neverAndThenLate, /\/8\.js$/);
      await closeFrames(inPage);
      expect(serve.results().cells[0].results).to.eql([{ test: 'once/runs-once', status: 'pass' }]);
      expect(tries).to.equal(2);
    }),
  );

  const TWICE = '--subject polyfill --subject polyfill,polyfill --grep fetch/body-';
  for (const [how, spoil] of Object.entries({ 'is cut': cutLine, stalls() {} }))
    itIn(['chromium-80'], `changes no result of a fetch test, if the line ${how}`, (inPage) =>
      withServe(TWICE, async (direct, serve) => {
        let tries = 0;
        const atFirst: Spoil = (...args) => (tries++ ? passOn(...args) : spoil(args[0]));
        await visitThroughProxy(frameOpener(inPage), direct, atFirst, /transfer\/stall/);
        await closeFrames(inPage);
        const [disturbed, undisturbed] = serve
          .results()
          .cells.map(({ results }) => results.map(({ status }) => status));
        expect(tries).to.be.above(1);
        expect(undisturbed).to.include('pass').and.not.include('fail');
        expect(disturbed).to.eql(undisturbed);
      }),
    );
});
