import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import http from 'node:http';
import { expect } from 'chai';
import { engineById } from '../../harness/engines/groups.js';
import { engineOfUserAgent } from '../../harness/engines/user-agent.js';
import { withChromedriver } from '../support/chromedriver.js';
import { start } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { scratch } from '../support/scratch.js';
import { hangIn, post, withServe } from './serving.js';

describe('serve', () => {
  itIn(
    ['phantomjs'],
    'an ES5 browser runs unpatched, then polyfilled, and its results are saved',
    () =>
      withServe('', async (address, serve) => {
        const { command, args, env } = (await engineById('phantomjs').obtain()).launch!;
        const device = start(command, [...args, address], { env });
        await serve
          .waitForOutput(/Saved as device-1.\nThis device needs once-polyfill.min.js/)
          .finally(() => device.child.kill());
        expect(serve.read('results.md')).to.include('Unexpected results: 0.');
        for (const file of ['results.md', 'index.html'])
          expect(serve.read(file)).to.include('This device needs once-polyfill.min.js');
        expect(JSON.parse(serve.read('device-1.json')).cells[0].engine.needs).to.equal(
          'once-polyfill',
        );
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
        '--grep once/runs-once',
        async (address, serve) => {
          const browser = await openBrowser();
          await browser.visit(address.slice(0, -1));
          await serve.waitForOutput(/Saved as/);
          let text = '';
          while (!/Saved|Stopped/.test(text))
            text = await browser.evaluate('document.body.innerText');
          expect(text.split(/\n+/)).to.eql([
            'This device needs no polyfill, except function-once.min.js if you use Function.once.',
            'unpatched: 2/2 pass',
            'polyfill: 2/2 pass',
            'fixed 0, broke 0',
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
    withServe('', async (address, _, cwd) => {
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
    withServe('', async (address) => {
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
    withServe('--timeout 3', async (address, serve) => {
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

  it('has a short address and a QR code, and says how another device can reach it', () =>
    withServe('', async (address, serve) => {
      expect(address).to.match(/^http:\/\/127\.0\.0\.1:\d+\/\d{6}\/$/);
      await serve.waitForOutput(/(?:[ ▀▄█]{25,}\n){12}[^]*--host 0\.0\.0\.0/);
    }));

  it('closes the short address after ten wrong codes, and a page that is open goes on', () =>
    withServe('', async (address, serve) => {
      const { origin } = new URL(address);
      const [, base] = /data-base="(.+?)"/.exec(await (await fetch(address)).text())!;
      const statusOf = async (url: string) => (await fetch(url)).status;
      for (let icon = 0; icon < 12; icon++) await statusOf(`${origin}/favicon.ico`);
      const guesses: number[] = [];
      for (let guess = 0; guess < 11; guess++) guesses.push(await statusOf(`${origin}/${guess}/`));
      expect(guesses).to.eql([...Array(10).fill(403), 429]);
      expect([await statusOf(address), await statusOf(origin + base)]).to.eql([429, 200]);
      await serve.waitForOutput(new RegExp(`Too many wrong codes[^]*${base}`));
    }));

  it('refuses a ninth open visit, and takes one again when they have ended', () =>
    withServe('--timeout 3 --subject native', async (address, serve) => {
      const open = () => post(`${address}open`, { name: '', userAgent: 'test' });
      const responses = await Promise.all(Array.from({ length: 9 }, open));
      const [refused, ...others] = responses.filter(({ ok }) => !ok);
      expect([refused.status, others.length]).to.eql([503, 0]);
      expect(await refused.text()).to.include('8 visits are open');
      await serve.waitForOutput(/(Not saved[^]*){8}/);
      expect((await open()).status).to.equal(200);
    }));

  it('only a visit whose page has gone, or was reloaded, gives way, and it is not saved', () =>
    withServe('--subject native', async (address, serve, cwd) => {
      const open = (replaces?: string) =>
        post(`${address}open`, { name: '', userAgent: 'alike', replaces });
      const channels: string[] = [];
      while (channels.length < 8) channels.push(await (await open()).json());
      await post(`${address}next/${channels[0]}`, null);
      await fetch(`${address}presence/${channels[1]}`, {
        method: 'POST',
        body: 'null',
        signal: AbortSignal.timeout(1000),
      }).catch(String);
      await fetch(address);
      const statuses: number[] = [];
      for (const replaces of [undefined, undefined, channels[0]])
        statuses.push((await open(replaces)).status);
      expect(statuses).to.eql([200, 503, 200]);
      await serve.waitForOutput(/(Not saved: the page was closed[^]*){2}/);
      expect(readdirSync(`${cwd}/conformance-results`)).to.eql([]);
    }));

  it('a reload during the last check leaves no device', () =>
    withServe('--subject native --test once/runs-once', async (address, serve, cwd) => {
      const channel = await hangIn(address);
      const tests = { 'once/runs-once': { status: 'pass' } };
      const next = await post(`${address}next/${channel}`, { value: { tests } });
      expect((await next.json()).label).to.equal('a last check');
      await post(`${address}open`, { name: '', userAgent: 'test', replaces: channel });
      await serve.waitForOutput(/Not saved: the page was closed/);
      expect(readdirSync(`${cwd}/conformance-results`)).to.eql([]);
    }));

  it('reports on the visits of an earlier start too, each by its engine', () =>
    withServe(
      '--timeout 1 --subject native',
      async (address, serve) => {
        await hangIn(address, 'Mozilla/5.0 (Web0S) AppleWebKit/537.36 Chrome/68.0.3440.106');
        await serve.waitForOutput(/Saved as/);
        expect(serve.results().cells.map(({ engine }) => engine.name)).to.eql([
          'Chromium 68',
          'WebKit 538',
          'WebKit 538',
        ]);
        expect(serve.read('results.md')).to.include('Chromium 68 (device-1) | 68.0.3440.106');
      },
      scratch({
        'conformance-results/device-7.json': readFileSync('tests/harness/stored/results-1.json'),
      }),
    ));

  it('knows an engine by its user agent', () => {
    const AGENTS = {
      'Chromium 69':
        'Mozilla/5.0 (SMART-TV; LINUX; Tizen 5.5) AppleWebKit/537.36 (KHTML, like Gecko) 69.0.3497.106/5.5 TV Safari/537.36',
      'Safari 13':
        'Mozilla/5.0 (iPad) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/13.1 Safari/604.1',
      'Gecko 48': 'Mozilla/5.0 (Mobile; rv:48.0) Gecko/48.0 Firefox/48.0 KAIOS/2.5',
      'EdgeHTML 18':
        'Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko) Chrome/64.0.3282.140 Safari/537.36 Edge/18.17763',
    };
    expect(Object.values(AGENTS).map((each) => engineOfUserAgent(each).name)).to.eql(
      Object.keys(AGENTS),
    );
  });
});
