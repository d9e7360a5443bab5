// Loading prints nothing, not even a warning of the host's own.
import { expect } from 'chai';
import { engineById } from '../../harness/engines/groups.js';
import { startChild } from '../../harness/support/child.js';
import { withinLimit } from '../../harness/support/time-limit.js';
import { itIn, REACT_NATIVE, SERVER_RUNTIMES, SHELLS } from '../support/engines.js';
import { offlineProfile } from '../support/firefox.js';
import { ALL_SCRIPTS, dist, POLYFILL, recordConsole, script } from '../support/page.js';
import { withServer } from '../support/server.js';
import { serving } from '../support/site.js';

const printedSoon = () => sleep(20).then(() => (self as any).printed);

/** What the browser itself logs about a page that has these scripts, up to the page's last word. */
async function consoleOf(id: string, scripts: string[]) {
  const { command, args, env } = (await engineById(id).obtain()).launch!;
  const all = [...scripts, 'throw "the last word";'];
  const page = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>${all.map((_, index) => `<script src="${index}.js"></script>`).join('')}`;
  const serve = serving((path) => (path === '/' ? page : all[parseInt(path.slice(1))]));
  let log = '';
  await withServer(serve, async (host) => {
    const {
      process: browser,
      ended,
      stop,
    } = startChild({
      command,
      args: (profile) => [
        ...args,
        ...(id === 'firefox'
          ? ['--no-remote', '--profile', profile]
          : ['--enable-logging=stderr', `--user-data-dir=${profile}`]),
        `http://${host}/`,
      ],
      files: offlineProfile(),
      hasOwnHome: true,
      env: { ...env, MOZ_LOG: 'PageMessages:5,sync' },
    });
    const hasSpoken = new Promise((resolve) =>
      browser.stderr!.on(
        'data',
        (chunk) => (log += chunk).includes('the last word') && resolve(''),
      ),
    );
    await withinLimit(
      Promise.race([hasSpoken, ended]),
      100,
      'timeout',
      'the browser logged nothing',
    ).finally(stop);
    log = log.replaceAll(host, 'HOST');
  });
  expect(log).to.include('the last word');
  return log
    .split('\n')
    .filter((line) => /HOST/.test(line) && !line.includes(`HOST/${scripts.length}.js`));
}

describe('loading', () => {
  itIn(
    [...SERVER_RUNTIMES, ...SHELLS, ...REACT_NATIVE],
    'prints nothing in a runtime',
    async (inPage) => {
      for (const scripts of [[dist('runtime')], ALL_SCRIPTS])
        expect(await inPage([recordConsole, ...scripts], printedSoon)).to.eql([]);
    },
  );

  itIn(['react-native-0.81'], 'would show here if it tried `passive`', async (inPage) => {
    const tryPassive = script(() => {
      const { signal } = new AbortController();
      signal.addEventListener('probe', (event) => event.preventDefault(), { passive: true });
      signal.dispatchEvent({ type: 'probe' } as Event);
    });
    const printed = await inPage([recordConsole, tryPassive], printedSoon);
    expect(printed.join()).to.include('Unable to preventDefault inside passive');
  });

  const MONITOR = `var add = EventTarget.prototype.addEventListener;
    EventTarget.prototype.addEventListener = function () { return add.apply(this, arguments); };`;

  itIn(
    ['chromium', 'firefox'],
    "leaves the browser's console empty, also after a library that wraps addEventListener",
    async (_, { engine }) => {
      const lines = await consoleOf(engine.id, [
        ...ALL_SCRIPTS.map(({ code }) => code),
        MONITOR,
        POLYFILL.code,
      ]);
      expect(lines).to.eql([]);
    },
  );

  itIn(
    ['chromium-45', 'phantomjs'],
    "does not take a library's imitation of the other options for passive",
    async (inPage) => {
      const imitation = script(() => {
        const owner = ownerOf(document.body);
        const { addEventListener: add, removeEventListener: remove } = owner;
        (self as any).AbortSignal = { abort() {} };
        owner.addEventListener = function (type, listener, options) {
          if (options && options.signal) throw new TypeError('not a signal');
          const capture = options === true || !!(options && options.capture);
          add.call(this, type, listener, capture);
          if (options && options.once)
            add.call(this, type, () => remove.call(this, type, listener, capture), capture);
        };
      });
      const cancel = () => {
        document.body.addEventListener('ping', (event) => event.preventDefault(), {
          passive: true,
        });
        return fire(document.body);
      };
      expect(await inPage([imitation, dist('listener-options')], cancel)).to.equal(true);
    },
  );
});
