// The manual's recipes for webpack, Next.js, Jest and Vitest, with the tarball and today's tools.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { start, succeed } from '../support/command.js';
import { itIn } from '../support/engines.js';
import { fetchNode } from '../support/nodes.js';
import { THIRD_PARTY } from '../support/page.js';
import { scratch } from '../support/scratch.js';
import { withServer } from '../support/server.js';
import { fileIn, serving, visit } from '../support/site.js';
import { describeSlowly } from '../support/tiers.js';
import { APP, REPORT_ERRORS, SHOWN, STORE, WORKS } from './application.js';
import { installInNewProject, packTarball } from './tarball.js';

const UNIT_TESTS = `
  test('the polyfill is there', () => expect(Function.once(() => 7)()).toBe(7));
  test('a fetch gives the reason', async () => {
    const error = await fetch(process.env.STALLING, { signal: AbortSignal.timeout(20) }).catch((each) => each);
    expect(error.name).toBe('TimeoutError');
  });`;

const FILES = {
  ...SHOWN,
  'store.js': STORE,
  'a.js': `import 'once-polyfill'; ${APP}`,
  'b.js': `import 'once-polyfill'; ${APP} console.log('b');`,
  'only-us.js': `import 'once-polyfill';`,
  'two-entries.cjs': `module.exports = { ...require('./webpack.config.cjs'), mode: 'production',
    entry: { a: './a.js', b: './b.js', 'only-us': './only-us.js' },
    optimization: { splitChunks: { cacheGroups: { shared: { test: /[/]store[.]js/, name: 'shared', chunks: 'all', enforce: true } } } } };`,
  'next.config.mjs': `export default { output: 'export' };`,
  'app/layout.js': `export default ({ children }) => <html><body>{children}</body></html>;`,
  'app/page.js': `'use client'; import { useEffect } from 'react'; import { outcome } from '../store.js';
    export default function Page() { useEffect(() => parent.postMessage(JSON.stringify(outcome), '*'), []); return null; }`,
  'jest/a.test.js': UNIT_TESTS,
  'vitest/a.test.js': `import { expect, test } from 'vitest'; ${UNIT_TESTS}`,
};

describeSlowly('the recipes', () => {
  let cwd: string;
  let node: string;

  before(async function () {
    this.timeout(900_000);
    // Babel 8 and Vitest 5 do not run on Node 20.
    node = await fetchNode(this, '24.24.0');
    cwd = scratch(FILES);
    cpSync('tests/recipes', cwd, {
      recursive: true,
      filter: (file) => !file.includes('node_modules'),
    });
    await succeed('npm', ['ci', '--ignore-scripts', '--prefer-offline', '--no-audit'], cwd);
    const ours = await installInNewProject(await packTarball());
    cpSync(`${ours}/node_modules/once-polyfill`, `${cwd}/node_modules/once-polyfill`, {
      recursive: true,
    });
  });

  async function run(command: string, env = {}) {
    const [tool, ...args] = command.split(' ');
    const { code, output } = await start(node, [`node_modules/.bin/${tool}`, ...args], { cwd, env })
      .ended;
    expect(code, output).to.equal(0);
    return output;
  }

  const BABELS = {
    8: () => SHOWN['babel.config.cjs'],
    7: () =>
      SHOWN['babel.config.cjs']
        .replace(/presets:.*\n.*\n/, SHOWN['babel-7.js'])
        .replace(
          "'@babel/preset-env'",
          JSON.stringify(path.resolve(THIRD_PARTY, '@babel/preset-env')),
        ),
  };
  for (const [version, configOf] of Object.entries(BABELS)) {
    describe(`webpack with Babel ${version}`, () => {
      const loaders = version === '7' ? path.resolve(THIRD_PARTY) : 'node_modules';
      async function build(folder: string, config: string, entries = '') {
        writeFileSync(`${cwd}/babel.config.cjs`, config);
        writeFileSync(
          `${cwd}/${folder}.cjs`,
          `module.exports = { ...require('./two-entries.cjs'), resolveLoader: { modules: [${JSON.stringify(loaders)}] }, ${entries} };`,
        );
        await run(`webpack --config ${folder}.cjs --output-path ${folder}`);
        return readFileSync(`${cwd}/${folder}/only-us.js`, 'utf8').includes('__core-js_shared__');
      }
      let hasCoreJs: boolean;
      before(async () => void (hasCoreJs = await build(`babel-${version}`, configOf())));

      it('adds no core-js for our modules, as it does without `ignore`', async () => {
        const config = configOf().replace('once-polyfill|', '');
        const control = await build('control', config, `entry: { 'only-us': './only-us.js' }`);
        expect([hasCoreJs, control]).to.eql([false, true]);
      });

      itIn(
        ['phantomjs', 'chromium-53'],
        'the polyfill runs before the shared chunk',
        async (inPage) => {
          const page = `<script>${REPORT_ERRORS}</script><script src="shared.js"></script><script src="a.js"></script>`;
          const site = serving((file) =>
            file === '/a.html' ? page : fileIn(`${cwd}/babel-${version}`, file),
          );
          expect(readdirSync(`${cwd}/babel-${version}`)).to.include('shared.js');
          expect((await visit(inPage, site, '/a.html')).outcome).to.eql(WORKS);
        },
      );
    });
  }

  describe('Next.js', () => {
    before(async () => {
      // With this file, Next.js would compile with Babel.
      rmSync(`${cwd}/babel.config.cjs`);
      await run('next build', { NEXT_TELEMETRY_DISABLED: '1' });
    });

    itIn(
      ['chromium-108', 'firefox-115'],
      'the polyfill runs before a component loads',
      async (inPage) => {
        const site = serving((file) => fileIn(`${cwd}/out`, file));
        expect((await visit(inPage, site, '/index.html')).outcome).to.eql(WORKS);
      },
    );
  });

  for (const command of [
    'jest --no-cache jest/',
    'vitest run --config vitest.config.mjs vitest/',
  ]) {
    it(`${command.split(' ')[0]} gets the polyfill, and a fetch that gives the reason`, () =>
      withServer(
        () => {},
        async (host) => {
          expect(await run(command, { STALLING: `http://${host}/`, NO_COLOR: '1' })).to.match(
            /Tests:? +2 passed/,
          );
        },
      ));
  }
});
