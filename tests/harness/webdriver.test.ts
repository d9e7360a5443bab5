import { json } from 'node:stream/consumers';
import { expect } from 'chai';
import { engineById } from '../../harness/engines/groups.js';
import { withChromedriver } from '../support/chromedriver.js';
import { cli, REPORTS, start } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { scratch } from '../support/scratch.js';
import { freePort, withServer } from '../support/server.js';

/** A grid whose browser never opens our page. `answers` are by method and route. */
async function runOnMock(answers: Record<string, (response) => void>, ...flags: string[]) {
  const log: string[] = [];
  let request;
  const grid = async (incoming, response) => {
    const command = `${incoming.method} ${incoming.url}`;
    if (command === 'POST /session') request = await json(incoming);
    log.push(command);
    (answers[command] ?? reply({ value: null }))(response);
  };
  const outcome = await withServer(grid, (host) =>
    cli(['run', `--webdriver=http://a:b@${host}`, '--subject=native', ...flags]),
  );
  return { ...outcome, log, request };
}

const reply =
  (body: object, status = 200) =>
  (response) =>
    response.writeHead(status).end(JSON.stringify(body));
const CREATED = reply({ value: { sessionId: 'one', capabilities: {} } });

describe('--webdriver', () => {
  withChromedriver(
    'runs on a real chromedriver, ends its session, and shows no credentials',
    async ({ url, capabilities, send }) => {
      const cwd = scratch({
        'browsers.json': JSON.stringify([capabilities, { alwaysMatch: capabilities }]),
      });
      const address = url.replace('//', '//someone:s3cret@');
      const { code, output, read, results } = await cli(
        `run --webdriver ${address} --capabilities browsers.json --grep once/`,
        { cwd },
      );
      expect(code, output).to.equal(0);
      const { cells } = results();
      expect(cells.map(({ engine }) => engine.id)).to.eql([
        'webdriver',
        'webdriver',
        'webdriver-2',
        'webdriver-2',
      ]);
      expect(cells[1].engine.version).to.match(/^chrome\S* \d+\./);
      expect(cells[1].results.map(({ status }) => status))
        .to.have.length.above(20)
        .and.not.include('fail');
      expect(await send('GET', '/sessions')).to.eql([]);
      expect(output + REPORTS.map(read).join()).not.to.match(/s3cret|someone/);
    },
  );

  it('sends credentials as a header, and removes them from what the endpoint echoes', () => {
    let authorization;
    const refuse = (request, response) => {
      ({ authorization } = request.headers);
      response
        .writeHead(401)
        .end(
          JSON.stringify({ value: { message: `refused someone p@ss/s3cret ${authorization}` } }),
        );
    };
    return withServer(refuse, async (host) => {
      const { code, output, read } = await cli(
        `run --webdriver http://someone:p%40ss%2Fs3cret@${host}/wd/hub`,
      );
      const token = btoa('someone:p@ss/s3cret');
      expect([code, authorization]).to.eql([2, `Basic ${token}`]);
      expect(output).to.include('HTTP 401 refused *** *** Basic ***');
      expect(output + REPORTS.map(read).join())
        .not.to.match(/s3cret|someone/)
        .and.not.include(token);

      for (const args of [
        ['--webdriver', `ftp://someone:s3cret@${host}`],
        ['--webdriver', `http://someone:/s3cret@${host}`],
        [`http://someone:s3cret@${host}`],
      ]) {
        const rejected = await cli(['run', ...args]);
        expect([rejected.code, rejected.output.includes('s3cret')]).to.eql([2, false]);
      }
    });
  });

  itIn(
    ['phantomjs'],
    "speaks JSON Wire to PhantomJS's own driver, and names the browser",
    async () => {
      const { command, env } = (await engineById('phantomjs').obtain()).launch!;
      const address = `127.0.0.1:${await freePort()}`;
      const driver = start(command, [`--webdriver=${address}`], { env });
      try {
        await driver.waitForOutput(/running on port/);
        const { code, output, stdout } = await cli(
          `run --webdriver http://${address} --subject polyfill --grep once/runs-once`,
        );
        expect(code, output).to.equal(0);
        expect(stdout).to.match(/^phantomjs 2 \(webdriver\) +phantomjs 2\.1\.1 +polyfill +2\/2/m);
        expect((await (await fetch(`http://${address}/sessions`)).json()).value).to.eql([]);
      } finally {
        driver.child.kill();
      }
    },
  );

  it('keeps a session busy, and notices when the grid ends it', async () => {
    let asked = 0;
    const GONE = reply({ value: { error: 'invalid session id', message: 'it timed out' } }, 404);
    const { log, output } = await runOnMock({
      'POST /session': CREATED,
      'GET /session/one/url': (response) => (++asked < 2 ? reply({ value: '' }) : GONE)(response),
    });
    expect(log.slice(1)).to.eql([
      'POST /session/one/url',
      'GET /session/one/url',
      'GET /session/one/url',
      'DELETE /session/one',
    ]);
    expect(output).to.match(/the session has ended: .*it timed out/);
  });

  it('asks in both forms, and ends a session whose navigation fails under HTTP 200', async () => {
    const { log, request, output, code } = await runOnMock(
      {
        'POST /session': reply({ sessionId: 'one', status: 0, value: {} }),
        'POST /session/one/url': reply({
          status: 13,
          value: { message: 'a browser refused a:b, by a bug' },
        }),
      },
      '--capabilities',
      '{"browserName":"safari","browserVersion":"9"}',
    );
    expect([
      request.capabilities.alwaysMatch.browserVersion,
      request.desiredCapabilities.version,
    ]).to.eql(['9', '9']);
    expect(output).to.match(/WebDriver at 127\S+ status 13 a browser refused \*\*\*, by a bug/);
    expect([code, log.at(-1)]).to.eql([2, 'DELETE /session/one']);
  });

  it('ends a session that is created after the time limit', async () => {
    const { log, output } = await runOnMock(
      { 'POST /session': (response) => void setTimeout(CREATED, 2000, response) },
      '--timeout',
      '1',
    );
    expect(output).to.include('made no session within 1 s');
    expect(log).to.eql(['POST /session', 'DELETE /session/one']);
  });

  it('gives up on a grid that never answers', async () => {
    const { output, code } = await runOnMock({ 'POST /session': () => {} }, '--connect-timeout=1');
    expect([code, /made no session within 1 s/.test(output)]).to.eql([2, true]);
  }).timeout(120_000);

  it('asks for one session at a time', async () => {
    const { log } = await runOnMock(
      {
        'POST /session': CREATED,
        'POST /session/one/url': reply({ value: { message: 'no page' } }, 500),
      },
      '--capabilities=[{},{}]',
    );
    expect(log.join()).to.equal(
      Array(2).fill('POST /session,POST /session/one/url,DELETE /session/one').join(),
    );
  });

  it('waits longer than --timeout for a session, given --connect-timeout', async () => {
    const { output } = await runOnMock(
      {
        'POST /session': (response) => void setTimeout(CREATED, 2000, response),
        'POST /session/one/url': reply({ value: { message: 'asked for the page' } }, 500),
      },
      '--timeout=1',
      '--connect-timeout=60',
    );
    expect(output).to.include('asked for the page');
  });
});
