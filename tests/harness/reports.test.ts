import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import { readExpectations } from '../../harness/results/expectations.js';
import { withChromedriver } from '../support/chromedriver.js';
import { cli } from '../support/command.js';
import { scratch } from '../support/scratch.js';

/** Stored by release 0.1.0. Every later release must open these, whole. Never edit them. */
const STORED = path.resolve('tests/harness/stored');
const stored = () => JSON.parse(readFileSync(`${STORED}/results-1.json`, 'utf8'));

const MARKUP = `</script></pre>"'><img src=x onerror="document.title='broken'"> ]]> & | [a](b) \u001b[31m \u0000 \ud800`;
const [TAB, ENTER] = ['\uE004', '\uE007'];

function resultsWithMarkup() {
  const results = stored();
  Object.assign(results.tests[0], { title: MARKUP, source: MARKUP, feature: MARKUP });
  const [first, second] = results.cells;
  first.engine = { id: MARKUP, version: MARKUP, userAgent: MARKUP };
  first.results[0] = {
    test: results.tests[0].id,
    status: 'fail',
    message: MARKUP,
    reason: MARKUP,
    unexpected: true,
  };
  Object.assign(second, { results: [], error: { name: MARKUP, message: MARKUP } });
  return results;
}

const report = (...runs: object[]) =>
  cli(['report', ...runs.map((_, index) => `run ${index}.json`)], {
    cwd: scratch(
      Object.fromEntries(runs.map((run, index) => [`run ${index}.json`, JSON.stringify(run)])),
    ),
  });

const pageOf = (cwd: string) =>
  pathToFileURL(path.join(cwd, 'conformance-results/index.html')).href;

describe('reports', () => {
  it('format 1 files open whole', async () => {
    expect((await report(stored())).results()).to.eql(stored());
    const file = `${STORED}/expectations-1.json`;
    expect(readExpectations(file)).to.eql(JSON.parse(readFileSync(file, 'utf8')));
  });

  it('a merge joins cells that agree, and keeps apart those that do not', async () => {
    const halves = [0, 1].map((half) => {
      const run = stored();
      run.cells.forEach(
        (cell) => (cell.results = cell.results.filter((_, index) => index < 2 === !half)),
      );
      return run;
    });
    expect((await report(...halves, stored())).results()).to.eql(stored());

    const [differing, newer] = [stored(), stored()];
    differing.cells[1].results[0].status = 'fail';
    newer.suite.version = '9.0.0';
    const { cells } = (await report(stored(), differing, newer)).results();
    expect(cells).to.eql([
      ...stored().cells,
      differing.cells[1],
      ...newer.cells.map((cell) => ({ ...cell, suite: newer.suite })),
    ]);
  });

  it('a spec link must be a web address, and a result must be of a listed test', async () => {
    const [scripted, stray] = [stored(), stored()];
    scripted.tests[0].steps[0].url = 'javascript:alert(1)';
    stray.tests.pop();
    expect((await report(scripted)).stderr).to.include(
      'run 0.json: not a results file: tests.0.steps.0.url',
    );
    expect((await report(stray)).stderr).to.include('is not in tests');
  });

  it('markup stays text in the terminal, JUnit and Markdown', async () => {
    const { code, stdout, read } = await report(resultsWithMarkup());
    expect(code).to.equal(1);
    expect(stdout).to.include('\\x1b[31m').and.not.include('\u001b');

    const { document } = new JSDOM(read('junit.xml'), { contentType: 'application/xml' }).window;
    expect(document.querySelector('failure')!.getAttribute('message')).to.include('<img src=x');
    expect(
      ['failures', 'errors'].map((name) => document.documentElement.getAttribute(name)),
    ).to.eql(['1', '1']);

    const markdown = read('results.md');
    expect(markdown)
      .to.include('&lt;img')
      .and.not.match(/<img|[^\\]\[a/);
    const widths = markdown
      .split('\n')
      .filter((line) => line.startsWith('|'))
      .map((line) => line.split(/(?<!\\)\|/).length);
    expect(new Set(widths).size).to.equal(1);
  });

  it("the HTML report's totals tell wrong from missing without colour", async () => {
    const run = stored();
    run.cells[1].results[0].status = 'fail';
    const { document } = new JSDOM((await report(run)).read('index.html')).window;
    const rows = [...document.querySelectorAll('#totals tbody tr')];
    expect(rows.map((row) => [...row.children].map((cell) => cell.textContent))).to.eql([
      ['All of the standard', '○ 2/4', '✗ 3/4'],
      ['wrong', '0', '1'],
      ['missing', '2', '0'],
      ['n/a', '0', '0'],
      ['listeners', '○ 2/4', '✗ 3/4'],
    ]);
  });

  withChromedriver('markup stays text in the HTML report', async ({ openBrowser }) => {
    const browser = await openBrowser();
    await browser.visit(pageOf((await report(resultsWithMarkup())).cwd));
    expect(
      await browser.evaluate(`[document.title, document.images.length, document.scripts.length]`),
    ).to.eql(['once-conformance results', 0, 1]);
    expect(await browser.evaluate(`document.querySelector('#tests pre').textContent`)).to.include(
      `</script></pre>"'><img src=x`,
    );
  });

  withChromedriver(
    'the HTML report works by keyboard, in words, and by itself',
    async ({ openBrowser }) => {
      const browser = await openBrowser();
      await browser.visit(pageOf((await report(stored())).cwd));
      const shown = () =>
        browser.evaluate(
          `[...document.querySelectorAll('#tests tbody tr:not([hidden]) code')].map((id) => id.textContent)`,
        );
      expect(await shown()).to.have.length(4);

      await browser.press(TAB, ...'BOOLEAN-S'.split(''));
      expect(await shown()).to.eql([
        'options/boolean-sets-nothing-else',
        'options/boolean-sets-nothing-else@constructed',
      ]);
      await browser.press(TAB, ' ');
      expect(await shown()).to.eql(['options/boolean-sets-nothing-else@constructed']);
      expect(await browser.evaluate(`document.querySelector('#count').textContent`)).to.equal(
        '1 of 4 tests',
      );

      await browser.press(TAB, ENTER, TAB);
      expect(await browser.evaluate('document.activeElement.href')).to.equal(
        'https://dom.spec.whatwg.org/#event-flatten-more',
      );
      const row = await browser.evaluate(`document.activeElement.closest('tr').innerText`);
      expect(row)
        .to.include('targetTest(')
        .and.include('new EventTarget() is not available')
        .and.match(/○ missing\s+✓ pass/);
      expect(await browser.evaluate(`document.querySelectorAll('[src], link').length`)).to.equal(0);
    },
  );
});
