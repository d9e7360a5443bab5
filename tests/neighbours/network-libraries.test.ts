// Real libraries against responses that stall and flood. Each gives what it reported, and whether
// the server saw the connection close. That is the best outcome, so it is no worse than without us.
import { expect } from 'chai';
import { bundled, NEWER_LANGUAGE } from '../support/bundles.js';
import { except, itIn, LEGACY, WITH_FETCH } from '../support/engines.js';
import { library, POLYFILL, script } from '../support/page.js';

declare const shaka, Hls, axios, ky, observe;

/** `start` gets the address, and a promise of the moment to cancel. */
const tools = script(() => {
  const ask = (route: string) =>
    new Promise((resolve) => {
      const request = new XMLHttpRequest();
      request.open('GET', transfer(route));
      request.onload = () => resolve(JSON.parse(request.responseText));
      request.send();
    });
  (self as any).observe = async (kind: string, start) => {
    const id = newId();
    const outcome = start(
      transfer(`${kind}/${id}`),
      ask(`arrived/${id}`).then(() => sleep(50)),
    );
    const reported = await Promise.race([outcome, sleep(4000).then(() => 'hangs')]);
    const wasCut = kind === 'flood' && (await ask(`cut/${id}`));
    await ask(`proceed/${id}`);
    return kind === 'flood' ? `${reported}, ${wasCut ? 'closed' : 'open'}` : `${reported}`;
  };
});

const LIBRARIES = {
  'Shaka Player': {
    engines: except(LEGACY, 'phantomjs'),
    scripts: [library('shaka-player/dist/shaka-player.compiled.js')],
    use: () => {
      const { NetworkingEngine } = shaka.net;
      const request = (timeout: number) => (url, toCancel) => {
        const retries = Object.assign(NetworkingEngine.defaultRetryParameters(), {
          maxAttempts: 1,
          timeout,
        });
        const engine = new NetworkingEngine();
        engine.configure?.(shaka.util.PlayerConfiguration.createDefault().networking);
        const operation = engine.request(
          NetworkingEngine.RequestType.SEGMENT,
          NetworkingEngine.makeRequest([url], retries),
        );
        if (!timeout) toCancel.then(() => operation.abort());
        return operation.promise.catch((error) => error.code ?? String(error));
      };
      return Promise.all([
        observe('stall', request(500)),
        observe('flood', request(500)),
        observe('flood', request(0)),
      ]);
    },
    gives: ['1003', '1003, closed', '7001, closed'],
  },
  'hls.js': {
    engines: WITH_FETCH,
    scripts: [library('hls.js/dist/hls.light.min.js')],
    use: () => {
      const load = (timeout: number) => (url, toCancel) =>
        new Promise((resolve) => {
          // `progressive` chooses the loader that uses fetch, where it finds a controller.
          const { config } = new Hls({ progressive: true });
          const loader = new config.loader(config);
          const loadPolicy = {
            maxTimeToFirstByteMs: timeout,
            maxLoadTimeMs: timeout,
            timeoutRetry: null,
            errorRetry: null,
          };
          const [onSuccess, onError, onTimeout, onAbort] = [
            'success',
            'error',
            'timeout',
            'abort',
          ].map((name) => () => resolve(name));
          loader.load(
            { url, responseType: 'arraybuffer' },
            { loadPolicy, timeout },
            { onSuccess, onError, onTimeout, onAbort },
          );
          if (timeout > 500) toCancel.then(() => loader.abort());
        });
      return Promise.all([
        observe('stall', load(500)),
        observe('flood', load(500)),
        observe('flood', load(9000)),
      ]);
    },
    gives: ['timeout', 'timeout, closed', 'abort, closed'],
  },
  axios: {
    engines: LEGACY,
    scripts: [NEWER_LANGUAGE, bundled(`self.axios = require('axios');`)],
    use: () => {
      const get = (timeout: number) => (url, toCancel) => {
        const controller = new AbortController();
        if (!timeout) toCancel.then(() => controller.abort());
        const adapter = (self as any).fetch ? 'fetch' : 'xhr';
        return axios
          .get(url, { adapter, timeout, signal: controller.signal })
          .catch((error) =>
            /timeout/.test(error.message) ? 'timeout' : (error.code ?? String(error)),
          );
      };
      return Promise.all([
        observe('stall', get(500)),
        observe('flood', get(500)),
        observe('flood', get(0)),
      ]);
    },
    gives: ['timeout', 'timeout, closed', 'ERR_CANCELED, closed'],
  },
  ky: {
    // It constructs a stream as it loads, which no script can in 45 and 49.
    engines: except(WITH_FETCH, 'chromium-45', 'chromium-49'),
    scripts: [NEWER_LANGUAGE, bundled(`self.ky = require('ky').default;`)],
    use: () => {
      const get = (timeout: number | false) => (url, toCancel) => {
        const controller = new AbortController();
        if (!timeout) toCancel.then(() => controller.abort());
        return ky(url, { timeout, retry: 0, signal: controller.signal })
          .text()
          .catch(({ name }) => name);
      };
      return Promise.all([
        observe('late', get(500)),
        observe('stall', get(false)),
        observe('flood', get(false)),
      ]);
    },
    gives: ['TimeoutError', 'AbortError', 'AbortError, closed'],
  },
};

/** It reads with `text()`, which no script can stop there. */
const STAYS_OPEN = { 'chromium-45': 'axios' };

describe('timeouts and cancels of real libraries', () => {
  for (const [name, { engines, scripts, use, gives }] of Object.entries(LIBRARIES)) {
    itIn(engines, name, async (inPage, { engine }) => {
      const expected =
        STAYS_OPEN[engine.id] === name
          ? gives.map((each) => each.replace('closed', 'open'))
          : gives;
      expect(await inPage([POLYFILL, ...scripts, tools], use)).to.eql(expected);
    });
  }
});
