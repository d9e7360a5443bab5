// Browsers that Karma does not start: a WebDriver endpoint's, and a device's.
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import http from 'node:http';
import { expect } from 'chai';
import { engineById } from '../../harness/engines/groups.js';
import { withChromedriver } from '../support/chromedriver.js';
import { cli, start, startCli } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { scratch } from '../support/scratch.js';
import { withServer } from '../support/server.js';

const REPORTS = ['results.json', 'junit.xml', 'results.md', 'index.html'];

describe('--webdriver', () => {
  withChromedriver(
    'runs on a real chromedriver, ends its session, and shows no credentials',
    async ({ url, capabilities, send }) => {
      const cwd = scratch({
        'browsers.json': JSON.stringify([capabilities, { alwaysMatch: capabilities }]),
      });
      const address = url.replace('//', '//someone:s3cret@');
      const { code, output, read, results } = await cli(
        ['run', '--webdriver', address, '--capabilities', 'browsers.json', '--grep', 'once/'],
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
      const { code, output, read } = await cli([
        'run',
        '--webdriver',
        `http://someone:p%40ss%2Fs3cret@${host}/wd/hub`,
      ]);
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
});

async function withServe(
  args: string[],
  body: (address: string, serve, cwd: string) => Promise<void>,
  cwd = scratch(),
) {
  const serve = startCli(['serve', ...args], { cwd });
  try {
    const [address] = await serve.waitForOutput(/http:\S+(?=\n)/);
    await body(address, serve, cwd);
  } finally {
    serve.child.kill('SIGINT');
    await serve.ended;
  }
}

const post = (address: string, body: unknown) =>
  fetch(address, { method: 'POST', body: JSON.stringify(body) });

describe('serve', () => {
  itIn(
    ['phantomjs'],
    'an ES5 browser runs unpatched, then polyfilled, and its results are saved',
    () =>
      withServe([], async (address, serve) => {
        const { command, args, env } = (await engineById('phantomjs').obtain()).launch!;
        const device = start(command, [...args, address], { env });
        await serve.waitForOutput(/Saved as device-1/).finally(() => device.child.kill());
        const passes = serve
          .results()
          .cells.map(({ subject, results }) => [
            subject.id,
            results.find(({ test }) => test === 'once/runs-once').status,
          ]);
        expect(passes).to.eql([
          ['native', 'fail'],
          ['polyfill', 'pass'],
        ]);
        expect(JSON.parse(serve.read('device-1.json')).cells[0].engine.userAgent).to.include(
          'PhantomJS',
        );
      }),
  );

  withChromedriver(
    'the page shows the result in large type, and earlier files stay',
    ({ openBrowser }) =>
      withServe(
        ['--grep', 'once/runs-once'],
        async (address, serve) => {
          const browser = await openBrowser();
          await browser.visit(address.slice(0, -1));
          await serve.waitForOutput(/Saved as/);
          let text = '';
          while (!/Saved|Stopped/.test(text))
            text = await browser.evaluate('document.body.innerText');
          expect(text.split(/\n+/)).to.eql([
            'unpatched: 2/2 pass',
            'polyfill: 2/2 pass',
            'Saved as device-2.',
          ]);
          expect(
            await browser.evaluate(
              `parseInt(getComputedStyle(document.querySelector('p')).fontSize)`,
            ),
          ).to.be.at.least(32);
          expect(serve.read('device-1.json')).to.equal('earlier');
        },
        scratch({ 'conformance-results/device-1.json': 'earlier' }),
      ),
  );

  it('binds to loopback, serves only its own files, and takes nothing without the token', () =>
    withServe([], async (address, _, cwd) => {
      const { hostname, origin } = new URL(address);
      expect(hostname).to.equal('127.0.0.1');
      const hello = { name: '', userAgent: 'test' };
      const responses = await Promise.all([
        fetch(address),
        fetch(origin),
        fetch(`${address}package.json`),
        fetch(`${address}..%2Fpackage.json`),
        post(`${origin}/open`, hello),
        post(`${origin}/${'0'.repeat(16)}/open`, hello),
        post(`${address}next/unknown`, { value: {} }),
        post(`${address}open`, []),
      ]);
      expect(responses.map(({ status }) => status)).to.eql([
        200, 403, 404, 404, 403, 403, 404, 400,
      ]);
      expect(readdirSync(`${cwd}/conformance-results`)).to.eql([]);
    }));

  it('refuses a large body at once, whether its length is declared or not', () =>
    withServe([], async (address) => {
      for (const [headers, sent] of [
        [{ 'content-length': 3e6 }, 1],
        [{}, 2 ** 21 + 1],
      ] as const) {
        const request = http
          .request(`${address}open`, { method: 'POST', headers })
          .on('error', () => {});
        request.write(Buffer.alloc(sent));
        const [response] = await once(request, 'response');
        request.destroy();
        expect(response.statusCode).to.equal(413);
      }
    }));

  it('saves nonsense, and a device that goes quiet, as named errors', () =>
    withServe(['--timeout', '2'], async (address, serve) => {
      const channel = await (
        await post(`${address}open`, { name: '', userAgent: '\u001b[2J' })
      ).json();
      await post(`${address}next/${channel}`, null);
      await post(`${address}next/${channel}`, { value: 'nonsense' });
      await serve.waitForOutput(/connected: \\x1b\[2J/);
      await serve.waitForOutput(/Saved as/);
      expect(serve.results().cells.map(({ error }) => error.name)).to.eql([
        'page-error',
        'timeout',
      ]);
    }));
});
