import { expect } from 'chai';
import { test } from './support/define.js';
import { needs, newController, scope } from './support/platform.js';

const url = (): string => (/^http/.test(scope.location?.href) ? location.href : 'data:,');

const outcomeOf = (promise: Promise<unknown>) =>
  promise.then(
    () => 'fulfilled',
    (reason) => reason?.name ?? reason,
  );

function fetchController() {
  needs('fetch');
  return newController();
}

test(
  'fetch/already-aborted',
  ['fetch.abort'],
  'an aborted signal rejects with its reason',
  async () => {
    const controller = fetchController();
    controller.abort('why');
    expect(await outcomeOf(fetch(url(), { signal: controller.signal }))).to.equal('why');
  },
);

test(
  'fetch/aborted-later',
  ['fetch.abort'],
  'aborting a pending fetch rejects it, whatever abort handlers do',
  async () => {
    const controller = fetchController();
    controller.signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
    const outcome = outcomeOf(fetch(url(), { signal: controller.signal }));
    controller.abort('why');
    expect(await outcome).to.equal('why');
  },
);

test(
  'fetch/request-signal',
  ['fetch.abort'],
  'a Request and its clone carry the signal',
  async () => {
    const controller = fetchController();
    const request = new Request(url(), { signal: controller.signal });
    const outcomes = [request.clone(), new Request(request), request].map((each) =>
      outcomeOf(fetch(each)),
    );
    controller.abort();
    expect(await Promise.all(outcomes)).to.eql(['AbortError', 'AbortError', 'AbortError']);
  },
);

test(
  'fetch/not-aborted',
  ['fetch.abort'],
  'a signal that is not aborted, or is overridden, does no harm',
  async () => {
    const controller = fetchController();
    expect(await outcomeOf(fetch(url(), { signal: controller.signal }))).to.equal('fulfilled');
    controller.abort();
    const request = new Request(url(), { signal: controller.signal });
    expect(await outcomeOf(fetch(request, { signal: null }))).to.equal('fulfilled');
  },
);
