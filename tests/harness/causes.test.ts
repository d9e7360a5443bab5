// Each failure of the command names its cause, once, and gives no secret away.
import { json } from 'node:stream/consumers';
import { expect } from 'chai';
import { parseEndpoint } from '../../harness/sessions/webdriver/endpoint.js';
import { parseJson } from '../../harness/support/json.js';
import { cli, REPORTS } from '../support/command.js';
import { ALL, itIn } from '../support/engines.js';
import { scratch } from '../support/scratch.js';
import { withServer } from '../support/server.js';

const NODE = JSON.stringify(process.execPath);
const KEY = 'Zq7xK2pW9mV4tR8b';
const hasPartOfKey = (text: string) => KEY.match(/.{4}/g)!.some((part) => text.includes(part));

describe('a crash', () => {
  it('costs the tests that cause it, and shows the first error', async () => {
    const cwd = scratch({
      'crashes.js': `var add = EventTarget.prototype.addEventListener;
        EventTarget.prototype.addEventListener = function (type, listener, options) {
          if (options && options.once && typeof listener === 'object') {
            console.error('Error: out of cheese\\n' + '    at somewhere\\n'.repeat(99));
            process.exit(3);
          }
          return add.apply(this, arguments);
        };`,
    });
    const tests = ['runs-once', 'object', 'throws'].map((id) => `--test once/${id}@constructed`);
    const { code, results } = await cli(
      `run --engine node --subject crashes.js ${tests.join(' ')}`,
      { cwd },
    );
    expect(results().cells[0].results.map(({ message, status }) => message ?? status)).to.eql([
      'pass',
      'the engine crashed: Error: out of cheese',
      'pass',
    ]);
    expect(code).to.equal(1);
  });

  it('is named with its test and its signal, even where it fails no expectation', async () => {
    const cwd = scratch({
      'host.mjs': `AbortSignal.abort = () => process.kill(process.pid, 'SIGSEGV'); export default () => globalThis;`,
    });
    const args =
      '--engine ./host.mjs --subject native --test abort/static-abort --test abort/given-reason';
    const { code, stdout, read } = await cli(`run ${args}`, { cwd });
    for (const text of [stdout, read('results.md'), read('index.html')])
      expect(text).to.match(/Crashed the engine[^]*abort\/static-abort[^]*SIGSEGV/);
    expect([code, stdout.split('\n').at(-2)]).to.eql([
      0,
      'Exit code 0: nothing was unexpected, although 1 test crashed an engine.',
    ]);
  });
});

describe('what a host lacks', () => {
  it('makes no test wrong: fetch, or one of its classes', async () => {
    for (const name of ['fetch', 'Request']) {
      const { results } = await cli(
        `run --engine node --subject native --without ${name} --grep fetch/`,
      );
      expect(new Set(results().cells[0].results.map(({ status }) => status)), name).to.eql(
        new Set(['not-applicable']),
      );
    }
  });

  it('makes no test wrong: Event, beside XMLHttpRequest', async () => {
    const cwd = scratch({
      'host.mjs':
        'export default () => ({ XMLHttpRequest: class extends EventTarget {}, AbortController, AbortSignal });',
    });
    const { results } = await cli(
      'run --engine ./host.mjs --subject native --test once/runs-once --test abort/given-reason',
      { cwd },
    );
    expect(results().cells[0].results.map(({ status }) => status)).to.eql([
      'not-applicable',
      'pass',
    ]);
  });

  it('is said of a browser that loads no frames', async () => {
    const cwd = scratch({
      'browser.mjs': `const post = (route, body) => fetch(process.argv[2] + route, { method: 'POST', body: JSON.stringify(body) });
        await post('next/' + (await (await post('open', { name: '', userAgent: 'mine' })).json()), null);
        setInterval(String, 99);`,
    });
    const flags = ['--subject', 'native', '--timeout=1', '--connect-timeout=60'];
    const { stdout } = await cli(['run', '--browser', `${NODE} browser.mjs {url}`, ...flags], {
      cwd,
    });
    expect(stdout).to.match(/did not finish[^]*load\s+frames/);
  });
});

describe('a key', () => {
  it('is in no message about a wrong argument or file', async () => {
    const cwd = scratch({ 'caps.json': `{\n  "accessKey": ${KEY}\n}` });
    const outputs: string[] = [];
    for (const flags of [
      ['caps.json'],
      [`{accessKey:${KEY}}`],
      [`accessKey=${KEY}`],
      ['{"a":', `"${KEY}"}`],
    ]) {
      const { code, output } = await cli(
        ['run', '--webdriver', 'http://127.0.0.1:9', '--capabilities', ...flags],
        { cwd },
      );
      expect([code, hasPartOfKey(output)], output).to.eql([2, false]);
      outputs.push(output);
    }
    expect(outputs[0]).to.include('caps.json: not valid JSON: the fault is at line 2, column 16');
  });

  it('is in no report, although the grid repeats it, and the W3C form is sent as it is', async () => {
    const wanted = {
      capabilities: { alwaysMatch: { browserName: 'safari', 'grid:options': { accessKey: KEY } } },
    };
    const cwd = scratch({ 'caps.json': JSON.stringify(wanted) });
    let sent;
    const grid = async (request, response) => {
      sent = await json(request);
      const message = `no safari for ${request.url}, ${KEY.slice(0, 9)}… or ${JSON.stringify(sent)}`;
      response.writeHead(500).end(JSON.stringify({ value: { message } }));
    };
    await withServer(grid, async (host) => {
      const { output, read } = await cli(
        `run --webdriver http://${host}/v0/${KEY}/wd/hub --capabilities caps.json`,
        { cwd },
      );
      expect([output, ...REPORTS.map(read)].filter(hasPartOfKey)).to.eql([]);
      expect(output).to.include('no safari for');
    });
    expect(sent).to.eql(wanted);
  });

  it('is hidden in a query, with a name or without', () => {
    for (const query of [`key=${KEY}`, KEY])
      expect(parseEndpoint(`http://grid.invalid/?${query}`).redact(`bad ${KEY}`)).to.equal(
        'bad ***',
      );
  });
});

describe('a wrong JSON file', () => {
  it('is refused with the place of its fault', () => {
    for (const [text, place] of [
      ['', 'line 1, column 1'],
      ['{"a":1,}', 'line 1, column 8'],
      ['[1,\n x]', 'line 2, column 2'],
      ['{}{', 'line 1, column 3'],
    ])
      expect(() => parseJson(text, 'a.json'), text).to.throw(place);
  });

  it('is refused at its first wrong entry, in little memory', async () => {
    const cwd = scratch({ 'e.json': `{"format":1,"expectations":[${'{},'.repeat(2e6)}{}]}` });
    const env = { NODE_OPTIONS: '--max-old-space-size=400' };
    const { code, stderr } = await cli('run --engine node --expect e.json', {
      cwd,
      env,
    });
    expect([code, stderr.includes('expectations.0.engine')], stderr).to.eql([2, true]);
  });
});

describe('--webdriver', () => {
  it('follows the redirect with which an old grid answers for a new session', async () => {
    const log: string[] = [];
    const grid = ({ method, url }, response) => {
      log.push(`${method} ${url}`);
      if (url === '/session') response.writeHead(303, { location: '/session/one' }).end();
      else
        response.end(
          JSON.stringify({ sessionId: 'one', status: +url.endsWith('/url'), value: {} }),
        );
    };
    await withServer(grid, async (host) => {
      await cli(`run --webdriver http://${host}`);
    });
    expect(log).to.eql([
      'POST /session',
      'GET /session/one',
      'POST /session/one/url',
      'DELETE /session/one',
    ]);
  });
});

describe('the reports', () => {
  itIn(
    ['chromium'],
    'fit 22 engines in 1280 px, keep their headers in view, and colour the better score better',
    async (inPage) => {
      const run = (await cli('run --engine node --without CustomEvent')).results();
      run.cells = ALL.flatMap((id) =>
        run.cells.map((cell) => ({ ...cell, engine: { id, version: '1.0' } })),
      );
      const input = (
        await cli(['report', 'run.json'], { cwd: scratch({ 'run.json': JSON.stringify(run) }) })
      ).read('index.html');
      const measure = (html, done) => {
        const frame = Object.assign(document.createElement('iframe'), {
          width: '1280',
          height: '800',
          srcdoc: html,
        });
        frame.onload = () => {
          const view = frame.contentWindow!;
          const all = (selector): any[] => [].slice.call(view.document.querySelectorAll(selector));
          const box = (selector) => all(selector)[0].getBoundingClientRect();
          const root = view.document.documentElement;
          const folded = [box('#totals').bottom < 800, root.scrollHeight < 1600];
          all('.group, .test')
            .slice(0, 40)
            .forEach((each) => (each.open = true));
          view.scrollTo(0, 5000);
          const greenness = all('.group .score')
            .map(
              (cell) =>
                [
                  +cell.style.getPropertyValue('--share'),
                  ...view.getComputedStyle(cell).backgroundColor.match(/[\d.]+/g)!,
                ] as any,
            )
            .sort((a, b) => a[0] - b[0])
            .map(([, red, green]) => green - red);
          done([
            ...folded,
            root.scrollWidth - root.clientWidth,
            box('#tests header').top,
            box('.test > div').width > 1150,
            greenness[0] < 0 &&
              greenness.every((value, index) => !index || value >= greenness[index - 1]),
          ]);
        };
        document.body.appendChild(frame);
      };
      expect(await inPage([], measure, { input })).to.eql([true, true, 0, 0, true, true]);
    },
  );
});
