import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'chai';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { generatedDocuments } from '../../scripts/docs/generated.js';
import { succeed } from '../support/command.js';
import { scratch } from '../support/scratch.js';
import { DOCUMENTS, linksIn } from './documents.js';

const read = (file: string) => readFileSync(file, 'utf8');
const { tests } = loadCatalog();
const anchorsIn = (file: string) =>
  read(file)
    .match(/(?<=^#+ ).+/gm)!
    .map((each) =>
      each
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

describe('the documents', () => {
  it('generated parts are up to date (npm run docs)', async () => {
    for (const [file, text] of await generatedDocuments()) expect(read(file), file).to.equal(text);
  });

  it('each departure in the code links to a heading of the notes', () => {
    const links = (readdirSync('polyfill', { recursive: true }) as string[])
      .filter((file) => file.endsWith('.ts'))
      .flatMap((file) => read(`polyfill/${file}`).match(/(?<=limits\.md#)[\w-]+/g) ?? []);
    expect(links).to.have.length.above(3);
    expect(anchorsIn('spec-notes/limits.md')).to.include.members([...new Set(links)]);
  });

  it('every cited test exists', () => {
    const ids = tests.map(({ id }) => id);
    const prefixes = [...new Set(ids.map((id) => id.split('/')[0]))].join('|');
    const citation = new RegExp(`(?<=\`)(?:${prefixes})/[\\w@-]+(?=\`)`, 'g');
    const cited = DOCUMENTS.flatMap(({ text }) => text.match(citation) ?? []);
    expect(cited).to.have.length.above(50);
    expect(cited.filter((id) => !ids.includes(id))).to.eql([]);
  });

  it('every relative link leads to a file', () => {
    const links = linksIn(DOCUMENTS);
    expect(links).to.have.length.above(20);
    expect(links.filter((target) => !existsSync(target))).to.eql([]);
  });

  it('every link to a heading finds it', () => {
    const lost = DOCUMENTS.flatMap(({ file, text }) =>
      [...text.matchAll(/\]\((?!https:)([^)#]*)#([^)]+)\)/g)]
        .filter(
          ([, page, anchor]) =>
            !anchorsIn(page ? path.join(path.dirname(file), page) : file).includes(anchor),
        )
        .map(([link]) => `${file}: ${link}`),
    );
    expect(lost).to.eql([]);
  });

  it('the Function.once draft builds without a warning, and says whose it is', async () => {
    const out = path.join(scratch(), 'draft.html');
    await succeed('npm', ['run', '--silent', 'spec', '--', out], '.');
    expect(read(out))
      .to.include('once-polyfill project')
      .and.include('https://tc39.es/ecma262/#sec-iscallable');
  });
});
