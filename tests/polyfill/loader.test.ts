import { createHash } from 'node:crypto';
import { expect } from 'chai';
import { EVERY_BROWSER, except, itIn } from '../support/engines.js';
import { dist, library, POLYFILL } from '../support/page.js';
import { withServer } from '../support/server.js';
import { fileIn, serving, visit } from '../support/site.js';
import { failuresWith } from '../support/suite.js';
import { filesByManual } from '../support/which-file.js';

const LOADER = dist('loader').code;
const SOURCE = 'src="/lib/loader.min.js?v=a/b"';

const WATCH = `var errors = [], said = [];
  console.error = function (message) { said.push(message); };
  onerror = function (message) { errors.push(message); };
  function hasAll() { return !!(self.AbortSignal && AbortSignal.any); }
  function insert(members, base) {
    var tag = document.createElement('script');
    if (base) tag.setAttribute('data-base', base);
    for (var name in members) tag[name] = members[name];
    (document.body || document.head).appendChild(tag);
  }`;

const REPORT = `var isInTime = hasAll();
  addEventListener('load', function () {
    var tries = 0;
    (function report() {
      if (!(awaits === 'file' ? hasAll() : said.length) && tries++ < 100) return setTimeout(report, 100);
      var isWhole = !!document.getElementById('content');
      parent.postMessage(JSON.stringify({ isInTime: isInTime, hasAll: hasAll(), once: typeof Function.once, isWhole: isWhole, errors: errors, said: said }), '*');
    })();
  }, false);`;

const FILES = {
  '/turbo.js': library('@hotwired/turbo/dist/turbo.es2017-umd.js'),
  '/jquery-2.js': library('jquery-2/dist/jquery.min.js'),
  '/jquery-3.js': library('jquery/dist/jquery.min.js'),
  '/frame.html': {
    code: `<turbo-frame id="frame"><script data-base="/lib">${LOADER}</script></turbo-frame>`,
  },
  '/bundle.js': { code: `(function () {${LOADER}\n})();` },
};

/** The page waits for slow scripts, so that timers and other scripts get to run while it is parsed. */
function site(
  tags: string,
  { policy = '', awaits = 'file', serveFile = (code: Buffer | undefined): any => code } = {},
) {
  const scripts = [`var awaits = '${awaits}'; ${WATCH}`, REPORT];
  const [watch, report] = ['/watch.js', '/report.js'].map(
    (name) => `<script nonce="n" src="${name}"></script>`,
  );
  const content = `<head>${watch}${tags}${report}<script nonce="n" src="/vendor/image-loader.js"></script>`;
  const files = {
    '/watch.js': scripts[0],
    '/report.js': scripts[1],
    '/vendor/image-loader.js': '',
    '/pages/a.html': `<!doctype html>${content}<p id="content">`,
    '/pages/a.xhtml': `<html xmlns="http://www.w3.org/1999/xhtml">${content}</head><body><p id="content"/></body></html>`,
  };
  const find = (path: string) => {
    if (!path.startsWith('/lib/')) return files[path] ?? FILES[path]?.code;
    const code = fileIn('dist', path.slice('/lib/'.length));
    return path.includes('loader') ? code : serveFile(code);
  };
  const serve = serving(find, policy ? { 'content-security-policy': policy } : {});
  return (request, response) =>
    setTimeout(() => serve(request, response), request.url.startsWith('/vendor/') ? 400 : 0);
}

const WORKS = { hasAll: true, once: 'function', isWhole: true, errors: [], said: [] };
const hashOf = (code: string) => `sha256-${createHash('sha256').update(code).digest('base64')}`;
const inline = (code: string) => `<script nonce="n">${code}</script>`;

describe('the loader', () => {
  itIn(EVERY_BROWSER, 'gives the results of the full file', async (_, runner) => {
    await withServer(
      serving((path) => fileIn('dist', path)),
      async (host) => {
        const code = `document.scripts[document.scripts.length - 1].setAttribute('data-base', 'http://${host}/');\n${LOADER}`;
        expect(await failuresWith(runner, [{ code }])).to.eql(
          await failuresWith(runner, [POLYFILL]),
        );
      },
    );
  });

  itIn(
    EVERY_BROWSER,
    'loads the one file before the next script, under a nonce too',
    async (inPage, { engine }) => {
      for (const tag of [
        `<script nonce="n" ${SOURCE}></script>`,
        `<script nonce="n" data-base="../lib/">${LOADER}</script>`,
        `</head><body><p>Text</p><script nonce="n" data-base="/lib">${LOADER}</script>`,
      ])
        for (const policy of ['', "script-src 'nonce-n' 'strict-dynamic' 'unsafe-inline' http:"])
          expect(await visit(inPage, site(tag, { policy }), '/pages/a.html')).to.eql({
            outcome: { ...WORKS, isInTime: true },
            loaded: filesByManual(engine),
          });
    },
  );

  const OLD = ['phantomjs', 'chromium-53', 'chromium-80', 'firefox-68', 'webkit-610'];

  itIn(['chromium-53', 'firefox-68'], 'finds its tag without currentScript', async (inPage) => {
    const hide = inline(`delete Document.prototype.currentScript;`);
    for (const tag of [
      `<script ${SOURCE}></script>`,
      `<script data-base="/lib">${LOADER}</script>`,
    ]) {
      const { outcome } = await visit(inPage, site(hide + tag), '/pages/a.html');
      expect(outcome).to.eql({ ...WORKS, isInTime: true });
    }
  });

  const TEXT = `text: ${JSON.stringify(LOADER)}`;
  const soon = (code: string) => inline(`setTimeout(function () { ${code} }, 20);`);
  const LATE = {
    async: `<script async ${SOURCE}></script>`,
    deferred: `<script defer ${SOURCE}></script>`,
    inserted: inline(`insert({ src: '/lib/loader.min.js' });`),
    'inserted in order': inline(`insert({ src: '/lib/loader.min.js', async: false });`),
    'inserted as text': soon(`insert({ ${TEXT} }, '/lib');`),
    'inserted as text, in order': soon(`insert({ ${TEXT}, async: false }, '/lib');`),
    'inserted so at the end of the body': `</head><body>${soon(`insert({ ${TEXT}, async: false }, '/lib');`)}`,
    'inserted after the page has loaded': inline(
      `addEventListener('load', function () { insert({ src: '/lib/loader.min.js', async: false }); }, false);`,
    ),
  };
  for (const [how, tags] of Object.entries(LATE)) {
    itIn(OLD, `${how}, it keeps the page and loads the file once`, async (inPage) => {
      const { outcome, loaded } = await visit(inPage, site(tags), '/pages/a.html');
      expect(outcome).to.deep.include(WORKS);
      expect(loaded).to.eql(['once-polyfill']);
    });
  }

  const TAG = `<script nonce="n" ${SOURCE}></script>`;
  const outcomeOf = async (inPage, ...args: Parameters<typeof site>) =>
    (await visit(inPage, site(...args), '/pages/a.html')).outcome;

  itIn(
    ['chromium-108', 'firefox-115'],
    "pasted in Turbo's eager frame, it keeps the page and loads the file",
    async (inPage) => {
      const tags = `<script src="/turbo.js"></script></head><body><turbo-frame id="frame" src="/frame.html"></turbo-frame>`;
      expect(await outcomeOf(inPage, tags)).to.deep.include(WORKS);
    },
  );

  itIn(OLD, 'loads the file in XHTML', async (inPage) => {
    expect((await visit(inPage, site(TAG), '/pages/a.xhtml')).outcome).to.deep.include(WORKS);
  });

  itIn(
    ['chromium-53', 'chromium-108', 'firefox-115'],
    "loads it under its hash and 'strict-dynamic'",
    async (inPage) => {
      const policy = `script-src 'nonce-n' '${hashOf(LOADER)}' 'strict-dynamic'`;
      expect(
        await outcomeOf(inPage, `<script data-base="/lib">${LOADER}</script>`, { policy }),
      ).to.deep.include(WORKS);
    },
  );

  itIn(OLD, 'passes on its query', async (inPage) => {
    const [asked, serve] = [[] as string[], site(TAG)];
    await visit(
      inPage,
      (request, response) => (asked.push(request.url!), serve(request, response)),
      '/pages/a.html',
    );
    expect(asked).to.include('/lib/once-polyfill.min.js?v=a/b');
  });

  /** The page is whole, and the console has one line. */
  async function expectMessage(inPage, pattern: RegExp, tags: string, options = {}) {
    const { said, isWhole, errors, once } = await outcomeOf(inPage, tags, {
      ...options,
      awaits: 'message',
    });
    expect([isWhole, errors, once, said.length]).to.eql([true, [], 'function', 1]);
    expect(said[0]).to.match(pattern);
  }

  const NO_FILE = /^once-polyfill: http\S+\.min\.js\S* is missing, changed or refused/;
  itIn(OLD, 'says so when the file is missing', (inPage) =>
    expectMessage(inPage, NO_FILE, TAG, { serveFile: () => undefined }),
  );

  itIn(
    ['chromium-53', 'chromium-108', 'firefox-115'],
    'with integrity, takes only the file of its release',
    async (inPage) => {
      const tag = `<script src="/lib/loader.min.js" integrity="${hashOf(LOADER)}"></script>`;
      expect(await outcomeOf(inPage, tag)).to.eql({ ...WORKS, isInTime: true });
      await expectMessage(inPage, NO_FILE, tag, {
        serveFile: (code) => `errors.push('it ran');${code}`,
      });
    },
  );

  const LOST = {
    'inserted by a tag manager': `</head><body>${soon(`insert({ ${TEXT}, async: false });`)}`,
    "run by jQuery 2's getScript": `<script src="/jquery-2.js"></script>${inline(`$.getScript('/lib/loader.min.js');`)}`,
    "given to jQuery 3's append": `<script src="/jquery-3.js"></script>${inline(`$('head').append('<script src="/lib/loader.min.js"></' + 'script>');`)}`,
    'inlined by a bundler': '<script src="/bundle.js"></script>',
    'pasted without data-base': inline(LOADER),
    'run as a module': `<script type="module" src="/lib/loader.min.js"></script>`,
  };
  for (const [how, tags] of Object.entries(LOST)) {
    const engines = ['webkit-534', ...OLD, 'chromium'];
    const tooOld = /module/.test(how)
      ? ['webkit-534', 'phantomjs', 'chromium-53']
      : /jQuery 3/.test(how)
        ? ['webkit-534']
        : [];
    itIn(
      except(engines, ...tooOld),
      `${how}, it keeps the page and says that it is lost`,
      (inPage) => expectMessage(inPage, /cannot find its folder/, tags),
    );
  }

  itIn(['chromium-108', 'chromium'], 'says that Trusted Types forbid it', (inPage) =>
    expectMessage(inPage, /Trusted Types/, TAG, { policy: "require-trusted-types-for 'script'" }),
  );

  itIn(['chromium-53', 'chromium'], 'says in a worker that it is lost', async (inPage) => {
    const listen = { code: 'var said = []; console.error = function (line) { said.push(line); };' };
    const said = await inPage([listen, dist('loader')], () => (self as any).said, {
      scope: 'worker',
    });
    expect(said).to.have.length(1);
    expect(said[0]).to.match(/cannot find its folder/);
  });
});
