// The package as users get it, in a folder of their own.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { parse } from 'yaml';
import { BROWSER_PEERS } from '../../harness/support/peers.js';
import { IMPORTS, SCRIPTS } from '../../scripts/entries.js';
import { start, succeed } from '../support/command.js';
import { itIn, useProgram } from '../support/engines.js';
import { linkFolder, scratch } from '../support/scratch.js';
import { describeSlowly } from '../support/tiers.js';
import { DOCUMENTS, linksIn } from '../docs/documents.js';
import { copyOfRepository, installInNewProject, packTarball } from './tarball.js';

const tool = (name: string) => path.resolve('node_modules/.bin', name);
const commandIn = (cwd: string, args: string, env = {}) =>
  start(`${cwd}/node_modules/.bin/once-conformance`, args.split(' '), { cwd, env }).ended;

describe('the installed package', function () {
  this.timeout(900_000);
  let tarball: string;

  before(async () => void (tarball = await packTarball()));

  it('satisfies publint and arethetypeswrong', async () => {
    expect(
      await succeed(tool('publint'), ['run', tarball, '--strict', '--level', 'warning'], '.'),
    ).to.include('All good');
    expect(await succeed(tool('attw'), [tarball], '.')).to.include('No problems found');
  });

  const SOURCES = {
    'npm pack': async () => tarball,
    'a git URL': async () => `git+${pathToFileURL(await copyOfRepository()).href}`,
  };

  for (const [name, specOf] of Object.entries(SOURCES)) {
    (name === 'npm pack' ? describe : describeSlowly)(`from ${name}`, () => {
      let cwd: string;
      before(async () => void (cwd = await installInNewProject(await specOf())));

      it('brings its scripts, and no other package', () => {
        expect(readdirSync(`${cwd}/node_modules`).filter((each) => !each.startsWith('.'))).to.eql([
          'once-polyfill',
        ]);
        for (const file of SCRIPTS.map(({ script }) => `${script}.min.js`)) {
          expect(readFileSync(`${cwd}/node_modules/once-polyfill/dist/${file}`, 'utf8')).to.equal(
            readFileSync(`dist/${file}`, 'utf8'),
          );
        }
      });

      it('has a folder for each entry, for tools that do not read "exports"', () => {
        for (const { name: entry } of IMPORTS.filter(({ subpath }) => subpath !== '.'))
          expect(require.resolve(`${cwd}/node_modules/once-polyfill/${entry}`)).to.match(
            new RegExp(`dist.cjs.entries.${entry}\\.js$`),
          );
      });

      it('loads from ESM and CommonJS without a DOM, and changes only what it says', async () => {
        for (const load of ['await import', 'require']) {
          for (const { name, subpath, kind } of IMPORTS) {
            const program = `(async () => {
              const { addEventListener } = EventTarget.prototype;
              const hasExports = Object.keys(${load}('once-polyfill${subpath!.slice(1)}')).length > 0;
              console.log(JSON.stringify([hasExports, Object.hasOwn(Function, 'once'), 'once' in Function.prototype, addEventListener !== EventTarget.prototype.addEventListener]));
            })()`;
            const found = JSON.parse(await succeed(process.execPath, ['-e', program], cwd));
            expect(found, `${load} ${name}`).to.eql([
              kind !== 'patch',
              ['once-polyfill', 'function-once', 'runtime'].includes(name),
              name === 'function-prototype-once',
              false,
            ]);
          }
        }
      });

      it("exports Karma's configuration", async () => {
        const program = "typeof require('once-polyfill/karma.conf.cjs')";
        expect(await succeed(process.execPath, ['-p', program], cwd)).to.equal('function\n');
      });

      it('brings the documents, and all that they link to', () => {
        const schemas = ['results', 'expectations'].map((name) => `docs/schemas/${name}.json`);
        const links = [...linksIn(DOCUMENTS), ...DOCUMENTS.map(({ file }) => file), ...schemas];
        expect(
          links.filter((each) => !existsSync(`${cwd}/node_modules/once-polyfill/${each}`)),
        ).to.eql([]);
      });

      it('runs its command, and names the missing peers in one line', async () => {
        const inNode = await commandIn(cwd, 'run --engine node');
        expect(inNode.code, inNode.output).to.equal(0);
        const inBrowsers = await commandIn(cwd, 'run');
        expect(inBrowsers.stderr).to.match(
          /^npm install --save-dev karma@6 karma-chrome-launcher@3 karma-firefox-launcher@2 tar@7$/m,
        );
        expect(inBrowsers.code).to.equal(2);
      });

      it('names all that an engine and a subject need, before it fetches anything', async () => {
        const cache = scratch();
        writeFileSync(`${cwd}/mine.mjs`, 'export {};');
        const args = 'run --engine hermes --subject mine.mjs';
        const { code, stderr } = await commandIn(cwd, args, { ONCE_CACHE_DIR: cache });
        expect(stderr).to.match(/^npm install --save-dev tar@7 esbuild@\S+ @swc\/core@1$/m);
        expect([code, readdirSync(cache)]).to.eql([2, []]);
      });

      it('unpacks to 6 MB at most', () => {
        const folder = `${cwd}/node_modules/once-polyfill`;
        const sizes = (readdirSync(folder, { recursive: true }) as string[])
          .map((name) => statSync(path.join(folder, name)))
          .map((each) => (each.isFile() ? each.size : 0));
        expect(sizes.reduce((sum, size) => sum + size)).to.be.within(1e6, 6e6);
      });
    });
  }

  it("runs the manual's CI job, which fails once a result changes", async function () {
    useProgram(this, 'sh');
    const [, yaml] = /```yaml\n([^]*?)```/.exec(readFileSync('docs/own-engines.md', 'utf8'))!;
    const { script, artifacts } = parse(yaml).conformance;
    const cwd = await installInNewProject(tarball, {
      'my-dom.mjs': 'export default () => ({ EventTarget, Event, AbortController });',
    });
    await succeed('sh', ['-c', `${script.at(-1)} --update-expectations`], cwd);
    await succeed('sh', ['-ec', script.join('\n')], cwd);
    writeFileSync(`${cwd}/my-dom.mjs`, 'export default () => ({ EventTarget, Event });');
    expect((await start('sh', ['-c', script.at(-1)], { cwd }).ended).code).to.equal(1);
    expect(readFileSync(`${cwd}/${artifacts.reports.junit}`, 'utf8')).to.include('<failure');
  });

  itIn(['phantomjs'], "judges a user's file in a browser, once the peers are there", async () => {
    const cwd = await installInNewProject(tarball, { 'mine.js': '' });
    for (const peer of BROWSER_PEERS)
      linkFolder(path.resolve('node_modules', peer), `${cwd}/node_modules/${peer}`);
    const args = 'run --engine phantomjs --subject mine.js --subject polyfill --grep once/object';
    const { code, output, results } = await commandIn(cwd, args);
    expect(code, output).to.equal(1);
    expect(results().cells.map((cell) => cell.results.map(({ status }) => status))).to.eql([
      ['fail', 'missing'],
      ['pass', 'pass'],
    ]);
  });
});
