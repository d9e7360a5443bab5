// The files that docs/build-tools.md shows, built from the tarball and run in old engines.
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { succeed } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { THIRD_PARTY } from '../support/page.js';
import { withServer } from '../support/server.js';
import { installInNewProject, packTarball } from './tarball.js';

/** Each block of code starts with a comment that names its file. */
const SHOWN = Object.fromEntries(
  [...readFileSync('docs/build-tools.md', 'utf8').matchAll(/^```\w+\n(\S+ (\S+)[^]*?)^```/gm)].map(
    ([, text, file]) => [file, text],
  ),
);

const APP = `
  var target = new EventTarget(), controller = new AbortController(), heard = [];
  target.addEventListener('ping', function () { heard.push('once'); }, { once: true });
  target.addEventListener('ping', function () { heard.push('signal'); }, { signal: AbortSignal.any([controller.signal]) });
  target.dispatchEvent(new Event('ping'));
  controller.abort();
  target.dispatchEvent(new Event('ping'));
  window.addEventListener('wheel', function (event) { event.preventDefault(); });
  var isWheelCanceled = !window.dispatchEvent(new Event('wheel', { cancelable: true }));
  self.outcome = JSON.stringify([heard, Function.once(function () { return 7; })(), isWheelCanceled]);
  if (location.search) parent.postMessage(self.outcome, '*');`;

const outcomeWith = (isWheelCanceled: boolean) =>
  JSON.stringify([['once', 'signal'], 7, isWheelCanceled]);

describe('the recipes for build tools', function () {
  this.timeout(600_000);
  let cwd: string;

  before(async () => {
    cwd = await installInNewProject(await packTarball(), { ...SHOWN, 'app.js': APP });
    for (const name of ['@babel', '@vitejs', 'core-js'])
      symlinkSync(path.resolve(THIRD_PARTY, name), `${cwd}/node_modules/${name}`);
  });

  describe("Vite's legacy plugin", () => {
    before(() =>
      succeed(process.execPath, [path.resolve(THIRD_PARTY, 'vite/bin/vite.js'), 'build'], cwd),
    );

    function serveBuild(request, response) {
      const file = path.join(cwd, 'dist', new URL(request.url, 'http://localhost').pathname);
      if (!existsSync(file)) return void response.writeHead(404).end();
      response.setHeader('Content-Type', file.endsWith('.js') ? 'text/javascript' : 'text/html');
      response.end(readFileSync(file));
    }

    const outcomeOfPage = (url, done) => {
      addEventListener('message', ({ data }) => done(data));
      document.body.appendChild(document.createElement('iframe')).src = url;
    };

    // From 73, Chromium makes a wheel listener passive by itself.
    const CANCELS_WHEEL = {
      qtwebkit: true,
      'chromium-45': true,
      'chromium-53': true,
      'chromium-64': true,
      'chromium-80': false,
      'chromium-108': false,
    };
    for (const [id, isWheelCanceled] of Object.entries(CANCELS_WHEEL)) {
      itIn([id], 'brings the polyfill, which obeys the switch', (inPage) =>
        withServer(serveBuild, async (host) => {
          const input = `http://${host}/index.html?report`;
          expect(await inPage([], outcomeOfPage, { input })).to.equal(outcomeWith(isWheelCanceled));
        }),
      );
    }

    itIn(['phantomjs'], 'has a loader of its own that is not ES5', async (inPage) => {
      const assets = path.join(cwd, 'dist/assets');
      const loader = readdirSync(assets).find((name) => name.startsWith('polyfills-legacy'))!;
      const input = readFileSync(path.join(assets, loader), 'utf8');
      expect(input).not.to.include('__once5');
      // oxlint-disable-next-line typescript/no-implied-eval
      expect(await inPage([], (code) => errorOf(() => Function(code)), { input })).to.equal(
        'SyntaxError',
      );
    });
  });

  describe("Babel's useBuiltIns", () => {
    async function build() {
      const script = path.resolve('tests/package/bundle-with.mjs');
      await succeed(process.execPath, [script, 'webpack-babel', 'main'], cwd);
      return readFileSync(`${cwd}/out/webpack-babel/main.js`, 'utf8');
    }
    let withRecipe: string;
    let without: string;

    before(async () => {
      // The application's own needs are not what is measured.
      writeFileSync(`${cwd}/app.js`, '');
      withRecipe = await build();
      writeFileSync(
        `${cwd}/babel.config.cjs`,
        SHOWN['babel.config.cjs'].replace('once-polyfill|', ''),
      );
      without = await build();
    });

    it('adds no core-js for our modules, as it does without the recipe', () => {
      expect([withRecipe, without].map((code) => code.includes('__core-js_shared__'))).to.eql([
        false,
        true,
      ]);
    });

    itIn(['phantomjs', 'chromium-53'], 'makes a bundle that works', async (inPage) => {
      const outcome = await inPage(
        [{ code: withRecipe }, { code: APP.replace(/if \(location.*/, '') }],
        () => (self as any).outcome,
      );
      expect(outcome).to.equal(outcomeWith(false));
    });
  });
});
