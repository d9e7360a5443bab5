import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { basename, join } from 'node:path/posix';
import { parse } from 'acorn';
import { expect } from 'chai';
import { gzipped, sizeOf } from '../../scripts/docs/sizes.js';
import { ENTRIES, SCRIPTS } from '../../scripts/entries.js';
import { itIn } from '../support/engines.js';
import { itWeighs } from '../support/sizes.js';

const read = (file: string) => readFileSync(file, 'utf8');
const scriptsUnder = (folder: string) =>
  (readdirSync(folder, { recursive: true }) as string[])
    .filter((name) => /\.[jt]s$/.test(name))
    .map((name) => `${folder}/${name}`);
const minified = SCRIPTS.map(({ script }) => `${script}.min.js`);
const twins = minified.map((name) => name.replace('.min', ''));
const forPages = scriptsUnder('dist/cjs').filter(
  (file) =>
    file.endsWith('.js') &&
    !ENTRIES.some(({ name, kind }) => kind === 'plugin' && file.endsWith(`entries/${name}.js`)),
);

describe('the built files', () => {
  for (const { script, limit, missedUpTo } of SCRIPTS.filter((each) => each.limit))
    itWeighs(`${script}.min.js`, () => gzipped(read(`dist/${script}.min.js`)), limit!, missedUpTo);

  it('needs, bundled alone, is at most 600 bytes gzipped', () => {
    expect(sizeOf('needs', 'once-polyfill/install')).to.be.at.most(600);
  });

  it('each source in polyfill/entries and plugins is in the list of entries', () => {
    const sources = ['polyfill/entries', 'plugins'].flatMap(scriptsUnder);
    expect(sources.map((file) => basename(file, '.ts'))).to.have.members(
      ENTRIES.map(({ name }) => name),
    );
  });

  for (const format of ['esm', 'cjs']) {
    it(`the ${format} files keep their names, and have source maps`, () => {
      const file = `dist/${format}/dom/listener-list.js`;
      expect(read(file))
        .to.include('function addAnEventListener')
        .and.include('listener.abortAlgorithm');
      expect(JSON.parse(read(`${file}.map`)).sources).to.eql([
        '../../../polyfill/dom/listener-list.ts',
      ]);
    });
  }

  it('everything that runs in a page is ES5', () => {
    const files = [
      ...[...minified, ...twins].map((name) => `dist/${name}`),
      ...forPages,
      ...['dist/harness/page', 'dist/harness/suite'].flatMap(scriptsUnder),
    ];
    expect(files).to.have.length.above(30);
    for (const file of files.filter((name) => name.endsWith('.js'))) {
      expect(() => parse(read(file), { ecmaVersion: 5 }), file).not.to.throw();
    }
  });

  // It refuses some valid ES5, such as a parameter with its function's name, which minifying hides.
  itIn(['phantomjs'], 'every unminified file parses', async (inPage) => {
    const files = [...twins.map((name) => `dist/${name}`), ...forPages];
    const code = `self.parsed = [${files.map((file) => `function () {${read(file)}\n}`).join()}];`;
    expect(await inPage([{ code }], () => (self as any).parsed.length)).to.equal(files.length);
  });

  for (const name of minified) {
    it(`${name} has a source map that leads to the TypeScript`, () => {
      const code = read(`dist/${name}`);
      expect(code).to.include(`//# sourceMappingURL=${name}.map`);
      const map = JSON.parse(read(`dist/${name}.map`));
      const column = code.split('\n')[1].search(/new (\w+\.)?TypeError|new \w+\("once:/);
      const entry = new SourceMap(map).findEntry(1, column) as any;
      expect(entry.originalSource).to.match(/^\.\.\/polyfill\/.*\.ts$/);
      const source = read(join('dist', entry.originalSource));
      expect(source.split('\n')[entry.originalLine]).to.include('TypeError');
    });
  }

  it('each script and its unminified twin has a banner, and an integrity hash', () => {
    const { version } = JSON.parse(read('package.json'));
    const names = [...minified, ...twins];
    const hashOf = (name) =>
      createHash('sha384')
        .update(read(`dist/${name}`))
        .digest('base64');
    expect(JSON.parse(read('dist/integrity.json'))).to.eql(
      Object.fromEntries(names.map((name) => [name, `sha384-${hashOf(name)}`])),
    );
    expect(new Set(names.map((name) => read(`dist/${name}`).split('\n')[0]))).to.eql(
      new Set([`/*! once-polyfill ${version} MIT */`]),
    );
    expect(read('dist/once-polyfill.js')).to.include('function flattenMore');
  });
});
