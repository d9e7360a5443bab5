import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { JSDOM } from 'jsdom';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { readExpectations } from '../../harness/results/expectations.js';
import { withChromedriver } from '../support/chromedriver.js';
import { cli } from '../support/command.js';
import { scratch } from '../support/scratch.js';

/** Stored by release 0.1.0. Every later release must open these, whole. Never edit them. */
const STORED = path.resolve('tests/harness/stored');
const stored = (name = 'results-1.json') => {
  const run = JSON.parse(readFileSync(`${STORED}/${name}`, 'utf8'));
  // This is all that the migration adds to them.
  for (const cell of run.cells)
    cell.command = ['run', '--engine', cell.engine.id, '--subject', cell.subject.id];
  return run;
};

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
  for (const name of readdirSync(STORED).filter((each) => /^results-\w+\.json$/.test(each)))
    it(`${name} opens whole`, async () => {
      expect((await cli(['report', `${STORED}/${name}`])).results()).to.eql(stored(name));
    });

  it("a subject's alias, which releases wrote until 1.2, stays", async () => {
    const run = stored();
    run.cells[1].subject.alias = 'index.js';
    expect((await report(run)).results()).to.eql(run);
  });

  it('the expectations of the release bf8d765 still hold', async () => {
    const { code, output } = await cli(
      'run --engine node --without AbortController --subject native --grep abort/given --grep targets/svg --expect e.json',
      { cwd: scratch({ 'e.json': readFileSync(`${STORED}/expectations-bf8d765.json`) }) },
    );
    expect(code, output).to.equal(0);
  });

  it('the first expectations open whole', () => {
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
    differing.cells[1].results[1].status = 'fail';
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

  it('a name mentions nobody in Markdown, and no report lets a control reorder a line', async () => {
    const run = stored();
    run.cells[1].subject.id = '@someone #12 \u202Egnp.js';
    const { stdout, read } = await report(run);
    expect(read('results.md')).to.include('@&#8203;someone #&#8203;12');
    for (const text of [stdout, ...['results.md', 'junit.xml', 'index.html'].map(read)])
      expect(text).to.include('u202egnp').and.not.include('\u202E');
  });

  it('JUnit has unique, stable names, and a text for each failure', async () => {
    const [first, second] = [stored(), stored()];
    for (const { cells } of [first, second]) {
      Object.assign(cells[1], { exceptions: ['one', 'two'], changedNothing: true });
      cells[1].subject.id = cells[1].command[4] = 'my.js';
    }
    Object.assign(second.cells[1].results[0], {
      status: 'fail',
      message: `a${' '.repeat(200_000)}b`,
      unexpected: true,
    });
    const { document } = new JSDOM((await report(first, second)).read('junit.xml'), {
      contentType: 'application/xml',
    }).window;
    const cases = [...document.querySelectorAll('testcase')].map((each) =>
      ['classname', 'name'].map((name) => each.getAttribute(name)),
    );
    expect(new Set(cases.map(String)).size).to.equal(cases.length);
    expect([...new Set(cases.map(([name]) => name))]).to.eql([
      'phantomjs.native',
      'phantomjs.my_js',
      'phantomjs.my_js (2)',
    ]);
    expect(document.querySelector('failure')!.textContent).to.match(
      /^test: .+\nexpected: a pass\nhappened: fail: a +b\nstep: .+https:.+\nagain: node .*cli\.js'? run --engine phantomjs --subject native --subject my.js --test options/,
    );
    expect(document.querySelector('error')!.textContent).to.equal('one');
  });

  it("a test's source comes with the helpers that it calls", () => {
    expect(loadCatalog([], ['once/runs-once']).tests[0].source)
      .to.include('function callsOfTwo(')
      .and.include('const ONCE =');
  });

  it("the HTML report's first screen has a row for each engine, and marks only what needs action", async () => {
    const rowsOf = async (run) => {
      const { document } = new JSDOM((await report(run)).read('index.html')).window;
      const rows = [...document.querySelectorAll('#totals tr')];
      return [
        document.querySelectorAll('.mark').length > 0,
        rows.map((row) =>
          [...row.children]
            .map((cell) => cell.textContent)
            .filter(Boolean)
            .join(' | '),
        ),
      ];
    };
    expect(await rowsOf(stored())).to.eql([
      false,
      ['engine | unpatched | polyfill | fixed | broke', 'phantomjs 2.1.1 | 2/4 | 4/4 | 2 | 0'],
    ]);

    const run = stored();
    run.cells.push(structuredClone(run.cells[1]));
    run.cells[2].subject.id = 'mine.js';
    run.cells[2].results[0].status = 'fail';
    expect(await rowsOf(run)).to.eql([
      true,
      [
        'engine | subject | unpatched | score | fixed | broke',
        'phantomjs 2.1.1 | polyfill | 2/4 | 4/4 | 2 | 0',
        'mine.js | 2/4 | 3/4 | 2 | ! 1',
      ],
    ]);
  });

  /** The polyfill, a subject that fixes two tests and breaks one, and one that only fails. */
  function threeSubjects() {
    const run = stored();
    const [native, ours] = run.cells;
    run.cells.push(structuredClone(ours), structuredClone(native));
    [run.cells[2].subject.id, run.cells[3].subject.id] = ['mine.js', 'idle.js'];
    run.cells[2].results[0].status = 'fail';
    for (const result of run.cells[3].results)
      if (result.status !== 'pass') result.unexpected = true;
    return run;
  }

  it('with several subjects, the headline says who did what, and each number links to what it counts', async () => {
    const { document } = new JSDOM((await report(threeSubjects())).read('index.html')).window;
    expect(document.querySelector('#headline')!.textContent!.trim()).to.equal(
      'polyfill fixed tests in 1 of 1 engine. mine.js fixed tests in 1 of 1 engine, and ! broke 1. idle.js fixed nothing. ! Unexpected, idle.js: 2.',
    );
    const links = [...document.querySelectorAll('a.finding')];
    expect(links).to.have.length(4);
    for (const link of links)
      expect(document.querySelectorAll(`${link.getAttribute('href')} li`)).to.have.length(
        Number(/\d+/.exec(link.textContent!)),
      );
    const parts = [...document.querySelectorAll('.bar')[1].children].map((part: any) => [
      part.className,
      part.style.width,
    ]);
    expect(parts).to.eql([
      ['kept', '25%'],
      ['gain', '50%'],
      ['loss', '25%'],
    ]);
  });

  withChromedriver(
    'the filter takes words, engines and subjects, and no text is small or cut off',
    async ({ openBrowser }) => {
      const browser = await openBrowser();
      const run = threeSubjects();
      run.cells[2].results[0].message = 'x'.repeat(300);
      run.cells = ['a', 'b', 'c', 'd'].flatMap((id) =>
        run.cells.map((cell) => ({ ...cell, engine: { id: `engine-${id}`, version: '1' } })),
      );
      const page = pageOf((await report(run)).cwd);
      const shownBy = async (filter: string) => {
        await browser.visit(`${page}#filter=${filter}&failures`);
        return browser.evaluate(
          `['.test', 'header [data-engine]'].map((kind) => document.querySelectorAll(kind + ':not([hidden])').length)`,
        );
      };
      expect(await shownBy('engine-b mine.js')).to.eql([1, 1]);
      expect(await shownBy('polyfill')).to.eql([0, 4]);
      expect(await shownBy('constructed idle.js else')).to.eql([1, 4]);
      for (const label of ['Engine B, mine.js', 'engine-b 1 (mine.js)'])
        expect(await shownBy(label), label).to.eql([1, 1]);
      for (const name of ['native', 'unpatched']) expect(await shownBy(name), name).to.eql([2, 4]);

      await shownBy('engine-a polyfill');
      await browser.evaluate(`document.querySelector('#findings li a[href*="cell="]').click()`);
      expect(
        await browser.evaluate(
          `document.querySelector('.test[open]:not([hidden]) .linked').innerText`,
        ),
      ).to.match(/broke mine.js in engine-a/);
      await browser.visit(`${page}#filter=options`);
      for (const width of [390, 768, 1280]) {
        await browser.setWidth(width);
        const faults =
          await browser.evaluate(`[...document.querySelectorAll('details')].map((each) => (each.open = true)) &&
        [...document.querySelectorAll('main *')].filter((each) => parseFloat(getComputedStyle(each).fontSize) < 12 ||
          each.getBoundingClientRect().right > ${width} || (each.matches('.bar') && each.offsetWidth < 60)).map((each) => each.outerHTML.slice(0, 60))`);
        expect(faults, String(width)).to.eql([]);
      }
    },
  );

  it('the terminal fits 100 columns, whatever the names and messages', async () => {
    const run = stored();
    run.cells.forEach(({ engine }) => (engine.name = 'A browser with a long name '.repeat(2)));
    run.cells[1].subject.id = 'a-subject-with-a-long-name'.repeat(2);
    Object.assign(run.cells[1].results[0], { status: 'fail', message: 'many words '.repeat(999) });
    const { stdout } = await report(run);
    expect(
      stdout.split('\n').filter((line) => line.length > 100 && !line.includes('again: ')),
    ).to.eql([]);
    expect(stdout)
      .to.match(/ 3\/4 +2 +1\n/)
      .and.match(/\nExit code 1: 1 broken test.\n$/);
  });

  it("another version's differences are one line in the terminal, and whole in the reports", async () => {
    const run = stored();
    for (const cell of run.cells) {
      cell.expectedOf = ['1.0'];
      cell.results.forEach((result) => (result.differs = true));
    }
    const { stdout, read } = await report(run);
    expect(stdout.match(/.*(differs|options\/).*/g)).to.eql([
      'phantomjs 2.1.1 differs from the version that we know in 4 tests; see the reports.',
    ]);
    expect(read('results.md').match(/^- In .*options\//gm)).to.have.length(8);
  });

  it("a folder with the first release's reports is ours, and one with the user's own files is not", async () => {
    const cwd = scratch({
      'run.json': JSON.stringify(stored()),
      'site/index.html': 'mine',
      // As they began.
      'old/results.json': readFileSync(`${STORED}/results-1.json`),
      'old/results.md': '# once-conformance results\n\nSuite 0.1.0,',
      'old/junit.xml':
        '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="once-conformance"',
      'old/index.html': `<!doctype html>\n<html lang="en"><head><meta http-equiv="Content-Security-Policy" content="default-src 'none'">\n<title>once-conformance results</title>`,
    });
    expect((await cli(['report', 'run.json', '--out', 'old'], { cwd })).code).to.equal(0);
    expect(
      (await cli(['report', 'run.json', '--out', 'old'], { cwd })).code,
      'and with these',
    ).to.equal(0);
    for (const command of [['report', 'run.json'], ['run', '--engine', 'node'], ['serve']]) {
      const { code, stderr } = await cli([...command, '--out', 'site'], { cwd });
      expect([code, stderr]).to.eql([
        2,
        `once-conformance: ${path.join('site', 'index.html')} is not a report of ours, so it will not be replaced; choose another --out\n`,
      ]);
    }
    expect([readdirSync(`${cwd}/site`), readFileSync(`${cwd}/site/index.html`, 'utf8')]).to.eql([
      ['index.html'],
      'mine',
    ]);
  });

  it('an input over 64 MB is refused, and a subject over 10 MB', async () => {
    const cwd = scratch({ 'large.json': '' });
    truncateSync(`${cwd}/large.json`, 64_000_001);
    for (const args of [['report'], ['run', '--expect'], ['run', '--subject']]) {
      const { code, stderr } = await cli([...args, 'large.json'], { cwd });
      expect([code, stderr]).to.eql([
        2,
        `once-conformance: large.json: too large: the limit is ${args[1] === '--subject' ? 10 : 64} MB\n`,
      ]);
    }
  });

  withChromedriver(
    'scores are graded, and a filter and a test each have a link',
    async ({ openBrowser }) => {
      const browser = await openBrowser();
      const page = pageOf((await report(stored())).cwd);
      const shown = () =>
        browser.evaluate(
          `[...document.querySelectorAll('.group[open] .test:not([hidden])')].map((row) => row.open)`,
        );
      await browser.visit(`${page}#filter=boolean-s&differences`);
      expect(await shown()).to.eql([false]);
      expect(await browser.evaluate(`document.querySelector('#filter-link').hash`)).to.equal(
        '#filter=boolean-s&differences',
      );
      await browser.visit(
        await browser.evaluate(`document.querySelectorAll('#tests a[href^="#test"]')[1].href`),
      );
      expect(await shown()).to.eql([false, true, false, false]);
      const colours = await browser.evaluate(
        `[...document.querySelectorAll('.score:not([hidden])')].map((cell) => getComputedStyle(cell).backgroundColor)`,
      );
      expect(colours).to.have.length(3);
      expect(new Set(colours).size).to.equal(2);
    },
  );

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
          `[...document.querySelectorAll('.test:not([hidden]) code')].map((id) => id.textContent)`,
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

      await browser.press(TAB, TAB, TAB, TAB, ENTER, TAB, ENTER);
      expect(
        await browser.evaluate(
          '[document.activeElement.textContent, String(getSelection()).slice(0, 5)]',
        ),
      ).to.eql(['Copied', 'node ']);
      await browser.press(TAB);
      expect(await browser.evaluate('document.activeElement.href')).to.equal(
        'https://dom.spec.whatwg.org/#event-flatten-more',
      );
      const row = await browser.evaluate(`document.activeElement.closest('.test').innerText`);
      expect(row).to.match(
        /fixed[^]*missing[^]*new EventTarget\(\) is not available[^]*targetTest\(/,
      );
      expect(await browser.evaluate(`document.querySelectorAll('[src], link').length`)).to.equal(0);
    },
  );
});
