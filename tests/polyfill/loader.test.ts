import { expect } from 'chai';
import { EVERY_BROWSER, itIn } from '../support/engines.js';
import { dist, POLYFILL } from '../support/page.js';
import { withServer } from '../support/server.js';
import { fileIn, serving, visit } from '../support/site.js';
import { failuresWith } from '../support/suite.js';
import { filesByManual } from '../support/which-file.js';

const LOADER = dist('loader').code;
const SOURCE = 'src="/lib/loader.min.js?v=a/b"';

const WATCH = `var errors = [];
  onerror = function (message) { errors.push(message); };
  function hasAll() { return !!(self.AbortSignal && AbortSignal.any); }
  function insert(members) {
    var tag = document.createElement('script');
    tag.setAttribute('data-base', '/lib');
    for (var name in members) tag[name] = members[name];
    document.head.appendChild(tag);
  }`;

const REPORT = `var isInTime = hasAll();
  addEventListener('load', function () {
    var tries = 0;
    (function report() {
      if (!hasAll() && tries++ < 10 * patience) return setTimeout(report, 100);
      var isWhole = !!document.getElementById('content');
      parent.postMessage(JSON.stringify({ isInTime: isInTime, hasAll: hasAll(), once: typeof Function.once, isWhole: isWhole, errors: errors }), '*');
    })();
  }, false);`;

/** The page waits for `/slow.js`, so that timers and other scripts get to run while it is parsed. */
function site(tags: string, { policy = '', hasFiles = true, patience = 20 } = {}) {
  const page = `<!doctype html><head><script nonce="n">var patience = ${patience}; ${WATCH}</script>${tags}
    <script nonce="n">${REPORT}</script><script nonce="n" src="/slow.js"></script></head><body><p id="content">`;
  const find = (path: string) =>
    path === '/pages/a.html'
      ? page
      : path.startsWith('/lib/') && (hasFiles || path.includes('loader'))
        ? fileIn('dist', path.slice('/lib/'.length))
        : undefined;
  const serve = serving(find, policy ? { 'content-security-policy': policy } : {});
  return (request, response) =>
    request.url === '/slow.js'
      ? void setTimeout(() => serving(() => '')(request, response), 150)
      : serve(request, response);
}

const WORKS = { hasAll: true, once: 'function', isWhole: true, errors: [] };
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

  const TEXT = `{ text: ${JSON.stringify(LOADER)} }`;
  const LATE = {
    async: `<script async ${SOURCE}></script>`,
    deferred: `<script defer ${SOURCE}></script>`,
    inserted: inline(`insert({ src: '/lib/loader.min.js' });`),
    'inserted in order': inline(`insert({ src: '/lib/loader.min.js', async: false });`),
    'inserted as text': inline(`setTimeout(function () { insert(${TEXT}); }, 20);`),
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

  const GOES_WITHOUT = { ...WORKS, isInTime: false, hasAll: false };
  const TAG = `<script ${SOURCE}></script>`;

  itIn(OLD, 'the page goes on when the file is missing', async (inPage) => {
    const { outcome } = await visit(
      inPage,
      site(TAG, { hasFiles: false, patience: 0 }),
      '/pages/a.html',
    );
    expect(outcome).to.eql(GOES_WITHOUT);
  });

  itIn(['chromium-108'], 'under Trusted Types it gives only Function.once', async (inPage) => {
    const policy = "require-trusted-types-for 'script'";
    expect(await visit(inPage, site(TAG, { policy, patience: 0 }), '/pages/a.html')).to.eql({
      outcome: GOES_WITHOUT,
      loaded: [],
    });
  });
});
