// The page joins a lasting signal with another, uses the result and drops it. After a collection, the
// abort must still reach that use, whatever a fetch with the same signal has made us let go of.
import { expect } from 'chai';
import { engineById } from '../../harness/engines/groups.js';
import { PROMISE } from '../support/bundles.js';
import { except, itIn, LEGACY, WITH_SIGNAL_OPTION } from '../support/engines.js';
import { dist, POLYFILL, script } from '../support/page.js';

declare const USES, jobHarness;

/** Each starts a use, and has `report` called with 'why' after the abort. None keeps the signal itself. */
const uses = script(() => {
  const page = self as any;
  const ending = (promise, report) => void outcomeOf(promise).then(report);
  const reasonTo = (report) => (event) => report(event.target.reason);
  const whenCut = (id, report) => () => isCut(id).then((wasCut) => report(wasCut && 'why'));
  const silence = (target, report, heard: unknown[]) => () => (
    fire(target),
    report(heard.length ? 'heard' : 'why')
  );
  const noteIn = (heard) => (event) => heard.push(event);
  const readAll = (reader) => reader.read().then(({ done }) => done || readAll(reader));
  const readStream = ({ body }) => readAll(body.getReader());
  const readText = (response) => response.text();
  const pull = (stream) => sleep(20).then(() => stream.enqueue(0));
  const forever = () => new Promise(() => {});
  const flood = (id = newId()) => transfer(`flood/${id}`);
  /** The engine gives some of these its own AbortError. */
  const anyAbort = (report) => (outcome) => report(outcome === 'AbortError' ? 'why' : outcome);

  const tiedOn = (makeTarget) => (signal, report, afterAbort) => {
    const [target, heard] = [makeTarget(), []];
    target.addEventListener('ping', noteIn(heard), { signal });
    afterAbort.push(silence(target, report, heard));
  };
  page.USES = {
    listener: (signal, report) => signal.addEventListener('abort', reasonTo(report)),
    'once listener, beside one that is removed': (signal, report) => {
      signal.addEventListener('abort', String);
      signal.addEventListener('abort', reasonTo(report), { once: true });
      signal.removeEventListener('abort', String);
    },
    'capture listener, whose twin is removed': (signal, report) => {
      const listener = reasonTo(report);
      signal.addEventListener('abort', listener, true);
      signal.addEventListener('abort', listener, false);
      signal.removeEventListener('abort', listener, false);
    },
    onabort: (signal, report) => ((signal.onabort = String), (signal.onabort = reasonTo(report))),
    'nested any': (signal, report) => (AbortSignal.any([signal]).onabort = reasonTo(report)),
    'option on a constructed target': tiedOn(() => new EventTarget()),
    'option on an element': tiedOn(() => document.body.appendChild(document.createElement('p'))),
    'option on a detached element': tiedOn(() => document.createElement('p')),
  };
  const proceed = (id) => () =>
    fetch(transfer(`proceed/${id}`)).then(() => fetch(transfer(`proceed/${id}`)));
  const send = (request, report) => () => ending(fetch(request), report);
  if (page.fetch) {
    USES.fetch = (signal, report, afterAbort, id = newId()) => {
      ending(fetch(transfer(`late/${id}`), { signal }), report);
      afterAbort.push(proceed(id));
    };
    USES.Request = (signal, report, afterAbort) =>
      afterAbort.push(send(new Request(flood(), { signal }), report));
    USES['cloned Request'] = (signal, report) =>
      (new Request(flood(), { signal }).clone().signal.onabort = reasonTo(report));
    USES["a Request's signal"] = (signal, report) =>
      (new Request(flood(), { signal }).signal.onabort = reasonTo(report));
    USES.stream = (signal, report) => ending(fetch(flood(), { signal }).then(readStream), report);
  }
  // After another use, this one can be missed: see "Memory" in the limits.
  if (jobHarness.input.timing === 'alone' && /native code/.test(String(AbortController)))
    USES["a frame's method"] = (signal, report) =>
      addFrame().addEventListener.call(signal, 'abort', reasonTo(report));
  // In the oldest, neither of these closes its connection at once.
  if (page.fetch && jobHarness.input.closesBodies) {
    USES.body = (signal, report) => ending(fetch(flood(), { signal }).then(readText), report);
    USES['unread body'] = (signal, report, afterAbort, id = newId()) => {
      void fetch(flood(id), { signal }).then(String);
      afterAbort.push(whenCut(id, report));
    };
  }
  if (jobHarness.input.pipesTakeSignals && page.WritableStream)
    USES.pipe = (signal, report) =>
      ending(
        new ReadableStream({ pull }).pipeTo(new WritableStream(), { signal }),
        anyAbort(report),
      );
  if (navigator.locks) {
    const name = newId();
    void navigator.locks.request(name, forever);
    USES.lock = (signal, report) =>
      ending(navigator.locks.request(name, { signal }, String), anyAbort(report));
  }
});

async function abortAfterCollection({ timing }) {
  const app = new AbortController();
  const outcomes = {};
  const afterAbort: (() => unknown)[] = [];
  const reporterFor = (name) => (outcome) => (outcomes[name] = outcome);
  const fetchWith = (signal) =>
    fetch(transfer('whole'), { signal }).then((response) => response.text());

  async function start(name) {
    const signal = AbortSignal.any([app.signal, new AbortController().signal]);
    outcomes[name] = 'lost';
    if (timing === 'after') await fetchWith(signal);
    const fetching = timing === 'during' && fetchWith(signal);
    USES[name](signal, reporterFor(name), afterAbort);
    await (timing === 'before' ? fetchWith(signal) : fetching);
  }
  const names = Object.keys(USES);
  while (names.length) await start(names.shift());
  // Enough for the signals to let go of the detached element.
  for (let count = 0; count < 40; count++)
    document.createElement('p').addEventListener('ping', String, { signal: app.signal });
  await collectGarbage(5);
  app.abort('why');
  while (afterAbort.length) await afterAbort.shift()!();
  const lost = () => Object.keys(outcomes).filter((name) => outcomes[name] !== 'why');
  for (let tries = 0; lost().length && tries < 100; tries++) await sleep(20);
  return [Object.keys(outcomes).length >= 8, lost().map((name) => `${name}: ${outcomes[name]}`)];
}

describe('no abort is lost to a collection', () => {
  const FILES: [string, string[]][] = [
    ['once-polyfill', [...LEGACY, 'chromium']],
    ['abort-signal', except(WITH_SIGNAL_OPTION, 'chromium-121')],
  ];
  for (const [file, engines] of FILES)
    itIn(
      engines,
      `with ${file}: alone, and before, during and after a fetch`,
      async (inPage, { engine }) => {
        const { id, lacks = [] } = engineById(engine.id);
        const hasFetch = !lacks.includes('fetch');
        for (const timing of hasFetch ? ['alone', 'before', 'during', 'after'] : ['alone']) {
          const input = {
            timing,
            closesBodies: !/^(chromium-45|webkit-610|chromium)$/.test(id),
            pipesTakeSignals: !lacks.includes('signal option'),
          };
          const scripts = [
            ...(hasFetch ? [] : [PROMISE]),
            file === 'abort-signal' ? dist(file) : POLYFILL,
            uses,
          ];
          expect(await inPage(scripts, abortAfterCollection, { input }), timing).to.eql([true, []]);
        }
      },
    );
});

describe('a dependent signal that its sources have let go of', () => {
  const useLate = () => {
    const [first, second] = [new AbortController(), new AbortController()];
    const log: unknown[] = [];
    const join = () => AbortSignal.any([second.signal, first.signal]);
    const [early, held, late, idle, toggled] = [1, 2, 3, 4, 5].map(join);
    const listen = (signal, name) => signal.addEventListener('abort', () => log.push(name));
    toggled.onabort = String;
    toggled.onabort = null;
    held.onabort = () => (log.push('held'), listen(early, 'too late'), listen(late, 'late'));
    first.signal.onabort = () => (second.abort('second'), listen(toggled, 'toggled'));
    first.abort('first');
    listen(idle, 'never');
    return log.concat(idle.reason, AbortSignal.any([early]).reason);
  };

  itIn(
    [...except(LEGACY, 'chromium-121'), 'chromium', 'hermes', 'react-native-0.81'],
    'takes its turn, and the reason of the first abort',
    async (inPage, { kind }) => {
      const subject = kind === 'browser' ? POLYFILL : dist('runtime');
      expect(await inPage([subject], useLate)).to.eql([
        'held',
        'late',
        'toggled',
        'first',
        'first',
      ]);
    },
  );
});
