// A host has six connections. A player that leaves them open on a silent server can load no more.
import { expect } from 'chai';
import { recipeIn } from '../docs/documents.js';
import { bundled } from '../support/bundles.js';
import { ALL, except, itIn, WITH_DEAF_FETCH } from '../support/engines.js';
import { library, POLYFILL, script } from '../support/page.js';
import { withServer } from '../support/server.js';

declare const shaka, Hls, hls, request;

const SHAKA = library('shaka-player/dist/shaka-player.compiled.js');
const OLDER_SHAKA = library('shaka-player-4/dist/shaka-player.compiled.js');
const HLS = library('hls.js/dist/hls.light.min.js');
const recipe = (name: string) => bundled(recipeIn('docs/polyfill.md', name));

/** Each defines `request`, which gives a promise and a function that cancels. */
const throughShaka = script(() => {
  const { NetworkingEngine } = shaka.net;
  const engine = new NetworkingEngine();
  engine.configure?.(shaka.util.PlayerConfiguration.createDefault().networking);
  (self as any).request = (url) => {
    const operation = engine.request(
      NetworkingEngine.RequestType.SEGMENT,
      NetworkingEngine.makeRequest([url], NetworkingEngine.defaultRetryParameters()),
    );
    return [operation.promise, () => operation.abort()];
  };
});

const throughHls = script(() => {
  (self as any).request = (url) => {
    const loader = new hls.config.loader(hls.config);
    const loadPolicy = { maxTimeToFirstByteMs: 9000, maxLoadTimeMs: 9000 };
    const loading = new Promise((onSuccess, onError) =>
      loader.load({ url, responseType: 'arraybuffer' }, { loadPolicy }, { onSuccess, onError }),
    );
    return [loading, () => loader.abort()];
  };
});

/** As a monitor's does, it has none of the members of the function that it wraps. */
const laterWrapper = script(() => {
  const wrapped = fetch;
  self.fetch = (input, init) => wrapped(input, init);
});

async function changeChannels(server: string) {
  for (let channel = 0; channel < 6; channel++) {
    const [loading, cancel] = request(`${server}/silent/${channel}`);
    loading.catch(() => {});
    await sleep(60);
    cancel();
  }
  return Promise.race([
    outcomeOf(request(`${server}/healthy`)[0]),
    sleep(8000).then(() => 'hangs'),
  ]);
}

async function afterSixStalls(inPage, scripts) {
  let [outcome, stalls] = ['', 0];
  await withServer(
    ({ url }, response) =>
      url === '/healthy'
        ? response.setHeader('access-control-allow-origin', '*').end('ok')
        : stalls++,
    async (host) => (outcome = await inPage(scripts, changeChannels, { input: `http://${host}` })),
  );
  return [stalls, outcome];
}

describe('on a server that stalls', () => {
  const PLAYERS = {
    'Shaka Player': [SHAKA, throughShaka],
    'Shaka Player, after a wrapper of fetch,': [laterWrapper, SHAKA, throughShaka],
    'An older Shaka Player, with the recipe,': [
      OLDER_SHAKA,
      recipe('older-shaka.js'),
      throughShaka,
    ],
    'hls.js': [HLS, script(() => ((self as any).hls = new Hls())), throughHls],
    'Progressive hls.js, with the recipe,': [HLS, recipe('progressive-hls.js'), throughHls],
  };
  for (const [name, scripts] of Object.entries(PLAYERS))
    itIn(
      [...except(WITH_DEAF_FETCH, 'chromium-45', 'chromium-49'), 'chromium'],
      `${name} goes on loading after six stalled requests`,
      async (inPage) => {
        expect(await afterSixStalls(inPage, [POLYFILL, ...scripts])).to.eql([6, 'fulfilled']);
      },
    );

  itIn(ALL, 'only a fetch that cannot close its connection says so', async (inPage, { engine }) => {
    const mark = await inPage([POLYFILL], () => [
      'polyfill' in (self.fetch || String),
      typeof (self.fetch as any)?.polyfill,
    ]);
    expect(mark).to.eql([WITH_DEAF_FETCH.includes(engine.id), 'undefined']);
  });
});
