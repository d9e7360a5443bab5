// The manual's recipes for Vite, built from the tarball.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { linkFolder } from '../support/scratch.js';
import { start, succeed } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { THIRD_PARTY } from '../support/page.js';
import { fileIn, openPage, serving, visit } from '../support/site.js';
import { describeSlowly } from '../support/tiers.js';
import { filesByManual } from '../support/which-file.js';
import { APP, REPORT_ERRORS, SHOWN, STORE, WORKS } from './application.js';
import { installInNewProject, packTarball } from './tarball.js';

const VITE = path.resolve(THIRD_PARTY, 'vite/bin/vite.js');
const ODD_MARKUP = `<noscript><style>p { color: red }</style></noscript><script>self.text = '<meta charset="gbk">';</script>`;
const pageWith = (entry: string) =>
  `<!doctype html><html><head><!-- <script> --><script>${REPORT_ERRORS}</script><meta charset="utf-8">${ODD_MARKUP}</head>
  <body><script type="module" src="/${entry}"></script></body></html>`;

const FILES = {
  ...SHOWN,
  'store.js': STORE,
  'app.js': APP,
  'other.js': `${APP} console.log('other');`,
  'index.html': pageWith('app.js'),
  'deep/er/page.html': pageWith('other.js'),
  ...Object.fromEntries(
    ['a', 'b'].flatMap((name) => [
      [
        `${name}.js`,
        `import '${name === 'a' ? 'once-polyfill' : 'once-polyfill/abort-signal'}'; ${APP}`,
      ],
      [`${name}.html`, pageWith(`${name}.js`)],
    ]),
  ),
  'start.html': pageWith('start.js'),
};

describe('Vite', function () {
  this.timeout(600_000);
  let cwd: string;

  before(async () => {
    cwd = await installInNewProject(await packTarball(), FILES);
    for (const name of ['@vitejs', 'vite'])
      linkFolder(path.resolve(THIRD_PARTY, name), `${cwd}/node_modules/${name}`);
  });

  /** The recipe with further settings. Returns the flags that choose it. */
  function configure(name: string, recipe: string, input: string[], more: string) {
    writeFileSync(
      `${cwd}/${name}.mjs`,
      `import { mergeConfig } from 'vite'; import recipe from './${recipe}';
      const config = mergeConfig(recipe, { build: { target: 'chrome80', modulePreload: { polyfill: false }, outDir: '${name}', rolldownOptions: { input: ${JSON.stringify(input)} } } });
      export default { ...config, ${more} };`,
    );
    return [VITE, '--config', `${name}.mjs`];
  }
  const build = (...args: Parameters<typeof configure>) =>
    succeed(process.execPath, [...configure(...args), 'build'], cwd);
  const siteOf = (name: string, base = '/', headers = {}) =>
    serving(
      (file) =>
        file.startsWith(base) ? fileIn(`${cwd}/${name}`, file.slice(base.length)) : undefined,
      headers,
    );

  const PAGES = ['index.html', 'deep/er/page.html'];
  const ALONE = 'plugins: config.plugins.slice(0, 1)';
  const MODERN = ['chromium-80', 'chromium-108', 'chromium'];

  function itServes(engines: string[], name: string, base: string, headers?: object) {
    itIn(
      engines,
      'each page gets the one file that it needs, in time',
      async (inPage, { engine }) => {
        for (const page of PAGES)
          expect(await visit(inPage, siteOf(name, base, headers), base + page)).to.eql({
            outcome: WORKS,
            loaded: filesByManual(engine),
          });
      },
    );
  }

  describe('with a relative base and a nonce', () => {
    before(() =>
      build(
        'relative',
        'vite.config.mjs',
        PAGES,
        `${ALONE}, base: './', html: { cspNonce: 'abc' }`,
      ),
    );
    itServes(MODERN, 'relative', '/any/where/', {
      'content-security-policy': "script-src 'nonce-abc' 'strict-dynamic'",
    });

    it('the loader comes first, and the rest of the page is as without us', async () => {
      await build(
        'plain',
        'vite.config.mjs',
        PAGES,
        `plugins: [], base: './', html: { cspNonce: 'abc' }`,
      );
      const [ours, plain] = ['relative', 'plain'].map((name) =>
        readFileSync(`${cwd}/${name}/index.html`, 'utf8').replace(/>\s+</g, '><'),
      );
      const tag =
        /(?<=<head>)<script src="assets\/once-polyfill-\w{8}\/loader.min.js" nonce="abc"><\/script>/;
      expect(ours).to.match(tag);
      expect(ours.replace(tag, '')).to.equal(plain);
    });

    it('the loader has the hashes of the files beside it', () => {
      const [folder] = readdirSync(`${cwd}/relative/assets`).filter((name) =>
        name.startsWith('once-'),
      );
      const read = (name) => readFileSync(`${cwd}/relative/assets/${folder}/${name}.min.js`);
      for (const name of ['once-polyfill', 'abort-signal'])
        expect(String(read('loader'))).to.include(
          createHash('sha256').update(read(name)).digest('base64'),
        );
    });
  });

  describe("with renderBuiltUrl, under script-src 'self'", () => {
    before(() =>
      build(
        'moved',
        'vite.config.mjs',
        PAGES,
        `${ALONE}, experimental: { renderBuiltUrl: (file) => '/cdn/' + file }`,
      ),
    );
    itIn(MODERN, 'the files come from where the other assets do', async (inPage, { engine }) => {
      const find = (file) =>
        file === '/index.html' || file.startsWith('/cdn/')
          ? fileIn(`${cwd}/moved`, file.replace('/cdn', ''))
          : undefined;
      const site = serving(find, { 'content-security-policy': "script-src 'self'" });
      expect(await visit(inPage, site, '/index.html')).to.eql({
        outcome: WORKS,
        loaded: filesByManual(engine),
      });
    });
  });

  it('warns of a build for browsers that has no page, and of no other', async () => {
    const warns = async (input: string, ...flags: string[]) => {
      const args = [...configure('warned', 'vite.config.mjs', [input], ALONE), 'build', ...flags];
      const { code, output } = await start(process.execPath, args, { cwd }).ended;
      expect(code, output).to.equal(0);
      return /no HTML page .*build-tools\.md/.test(output);
    };
    expect([
      await warns('app.js'),
      await warns('app.js', '--ssr'),
      await warns('index.html'),
    ]).to.eql([true, false, false]);
  });

  describeSlowly('with the legacy plugin, under a base', () => {
    before(() => build('legacy', 'vite.config.mjs', PAGES, "base: '/shop/'"));
    itServes(
      ['qtwebkit', 'chromium-45', 'chromium-53', 'chromium-64', ...MODERN],
      'legacy',
      '/shop/',
    );

    it('the chunks are those of a build without our plugin', async () => {
      await build(
        'without',
        'vite.config.mjs',
        PAGES,
        "base: '/shop/', plugins: config.plugins.slice(1)",
      );
      const [ours, theirs] = ['legacy', 'without'].map((name) =>
        readdirSync(`${cwd}/${name}/assets`),
      );
      expect(ours.filter((name) => !name.startsWith('once-polyfill-'))).to.eql(theirs);
    });
  });

  describeSlowly('in the dev server', () => {
    for (const more of [`${ALONE}, base: './'`, "base: '/shop/'"]) {
      itIn(['chromium-108'], `the polyfill runs first, with ${more}`, async (inPage) => {
        const flags = [...configure('dev', 'vite.config.mjs', PAGES, more), '--host', '127.0.0.1'];
        const server = start(process.execPath, flags, { cwd, env: { NO_COLOR: '1' } });
        try {
          const [address] = await server.waitForOutput(/http:\S+/);
          expect(await openPage(inPage, address + PAGES[1])).to.eql(WORKS);
        } finally {
          server.child.kill();
          await server.ended;
        }
      });
    }
  });

  describeSlowly('without the plugin', () => {
    before(async () => {
      await build('imported', 'vite.import.config.mjs', ['a.html', 'b.html'], '');
      await build('unordered', 'vite.config.mjs', ['a.html', 'b.html'], 'plugins: []');
      await build('asking', 'vite.config.mjs', ['start.html'], 'plugins: []');
    });

    itIn(
      ['chromium-80'],
      'the import runs first with the setting, and only with it',
      async (inPage) => {
        expect((await visit(inPage, siteOf('imported'), '/a.html')).outcome).to.eql(WORKS);
        expect((await visit(inPage, siteOf('unordered'), '/a.html')).outcome).to.include(
          'AbortSignal.any',
        );
      },
    );

    itIn(
      MODERN,
      'the lines with needs and import() work, under Trusted Types too',
      async (inPage) => {
        const site = siteOf('asking', '/', {
          'content-security-policy': "require-trusted-types-for 'script'",
        });
        expect((await visit(inPage, site, '/start.html')).outcome).to.eql(WORKS);
      },
    );
  });
});
