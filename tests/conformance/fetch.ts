import { expect } from 'chai';
import { test } from './support/define.js';
import { errorNameOf, recorder } from './support/tools.js';
import {
  addressOf,
  fetchController,
  heldResponse,
  outcomeAtTimeout,
  outcomeOf,
  withTransfer,
} from './support/transfers.js';

test(
  'fetch/already-aborted',
  ['fetch.abort'],
  'an aborted signal rejects with its reason',
  async () => {
    const controller = fetchController();
    controller.abort('why');
    expect(await outcomeOf(fetch(addressOf('whole'), { signal: controller.signal }))).to.equal(
      'why',
    );
  },
);

test(
  'fetch/aborted-later',
  ['fetch.abort'],
  'aborting a pending fetch rejects it, whatever abort handlers do',
  async () => {
    const controller = fetchController();
    controller.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
    const { url, release } = heldResponse();
    const outcome = outcomeOf(fetch(url, { signal: controller.signal }));
    controller.abort('why');
    await release();
    expect(await outcome).to.equal('why');
  },
);

test(
  'fetch/request-signal',
  ['fetch.abort'],
  'a Request and its clone carry the signal',
  async () => {
    const controller = fetchController();
    const { url, release } = heldResponse();
    const request = new Request(url, { signal: controller.signal });
    const outcomes = [request.clone(), new Request(request), request].map((each) =>
      outcomeOf(fetch(each)),
    );
    controller.abort();
    await release();
    expect(await Promise.all(outcomes)).to.eql(['AbortError', 'AbortError', 'AbortError']);
  },
);

test(
  'fetch/not-aborted',
  ['fetch.abort'],
  'a signal that is not aborted, or is overridden, does no harm',
  async () => {
    const controller = fetchController();
    expect(await outcomeOf(fetch(addressOf('whole'), { signal: controller.signal }))).to.equal(
      'fulfilled',
    );
    controller.abort();
    const request = new Request(addressOf('whole'), { signal: controller.signal });
    expect(await outcomeOf(fetch(request, { signal: null }))).to.equal('fulfilled');
  },
);

test(
  'fetch/timeout-reason',
  ['fetch.abort'],
  "a timeout's signal rejects with a TimeoutError",
  async () => {
    const outcome = await outcomeAtTimeout('late', async (fetched, ask) => {
      await ask('arrived');
      return { pending: fetched };
    });
    expect(outcome).to.equal('TimeoutError');
  },
);

test(
  'fetch/errors-come-first',
  ['fetch.method'],
  'wrong arguments are a TypeError, aborted or not',
  async () => {
    const controller = fetchController();
    const wrong = { method: 'GET', body: 'a GET has none', signal: controller.signal };
    const before = outcomeOf(fetch(addressOf('whole'), wrong));
    controller.abort('why');
    expect([await before, await outcomeOf(fetch(addressOf('whole'), wrong))]).to.eql([
      'TypeError',
      'TypeError',
    ]);
  },
);

test(
  'fetch/invalid-signal',
  ['fetch.method', 'idl.signal'],
  'a signal member that is not an AbortSignal is a TypeError',
  async () => {
    fetchController();
    const init = { signal: {} as AbortSignal };
    expect([
      await outcomeOf(fetch(addressOf('whole'), init)),
      errorNameOf(() => new Request(addressOf('whole'), init)),
    ]).to.eql(['TypeError', 'TypeError']);
  },
);

test(
  'fetch/aborted-uses-body',
  ['fetch.method'],
  "an aborted fetch sends nothing, but uses up the request's body",
  () =>
    withTransfer('stall', async ({ controller, url, ask }) => {
      controller.abort();
      const request = new Request(url, { method: 'POST', body: 'text', signal: controller.signal });
      await outcomeOf(fetch(request));
      expect([request.bodyUsed, await ask('seen')]).to.eql([true, false]);
    }),
);

test(
  'fetch/request-has-signal',
  ['fetch.request'],
  'every Request has one signal of its own',
  () => {
    const { signal } = fetchController();
    const [plain, given] = [
      new Request(addressOf('whole')),
      new Request(addressOf('whole'), { signal }),
    ];
    expect([
      plain.signal instanceof AbortSignal,
      plain.signal?.aborted,
      plain.signal === plain.signal,
    ]).to.eql([true, false, true]);
    expect([given.signal === signal, given.signal === given.clone().signal]).to.eql([false, false]);
  },
);

test(
  'fetch/request-reason',
  ['fetch.request'],
  'a Request, its clone and its copy carry the reason',
  async () => {
    const controller = fetchController();
    const { url, release } = heldResponse();
    const request = new Request(url, { signal: controller.signal });
    const requests = [request.clone(), new Request(request), request];
    const outcomes = requests.map((each) => outcomeOf(fetch(each)));
    controller.abort('why');
    const reasons = requests.map(({ signal }) => signal?.reason);
    await release();
    expect(reasons).to.eql(['why', 'why', 'why']);
    expect(await Promise.all(outcomes)).to.eql(['why', 'why', 'why']);
  },
);

test(
  'fetch/request-is-dependent',
  ['fetch.request', 'signal.any'],
  "a Request's signal fires after its source",
  () => {
    const controller = fetchController();
    const { log, named } = recorder();
    const request = new Request(addressOf('whole'), { signal: controller.signal });
    request.signal.onabort = named('request');
    controller.signal.onabort = named('source', (event) => event.stopImmediatePropagation());
    controller.abort();
    expect(log).to.eql(['source', 'request']);
  },
);
