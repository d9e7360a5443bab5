import { expect } from 'chai';
import { test } from './support/define.js';
import { needs, scope } from './support/platform.js';
import { callsOfTwo, canCancel, delay, fire, meansCapture, recorder } from './support/tools.js';

function newList(query = 'all') {
  needs('matchMedia');
  const list = matchMedia(query);
  // PhantomJS's own words for calling a missing method change from run to run.
  expect(typeof list.addEventListener, "a list's addEventListener").to.equal('function');
  return list;
}

test('media-query/options', ['media-query.target'], 'options work on a MediaQueryList', () => {
  const list = newList();
  expect([list.media, list.matches]).to.eql(['all', true]);
  expect(callsOfTwo(list, { once: true }, 'change'), 'once').to.equal(1);
  expect(canCancel(list, 'change', { passive: true }), 'passive').to.equal(false);
  expect(meansCapture(list, { capture: false }), 'capture').to.equal(false);
});

test(
  'media-query/one-list',
  ['media-query.target'],
  'addListener, onchange and addEventListener share one list',
  () => {
    const list = newList();
    const { log, named } = recorder();
    const [first, removed] = [named('first'), named('removed')];
    list.addListener(first);
    list.onchange = named('handler');
    list.addEventListener('change', first);
    list.addEventListener('change', removed);
    list.removeListener(removed);
    fire(list, 'change');
    expect(log).to.eql(['first', 'handler']);
  },
);

test(
  'media-query/change',
  ['media-query.change'],
  'a change fires an event with matches and media',
  async () => {
    needs('resizable viewport');
    const list = newList('(max-width: 100px)');
    const { style } = scope.frameElement;
    const { width } = style;
    const heard = new Promise((resolve) =>
      list.addEventListener('change', (event) =>
        resolve([event.type, event.matches, event.media, event.target === list]),
      ),
    );
    style.width = '50px';
    // Engines notice at their next layout.
    [scope.frameElement, document.body].forEach((element) => element.getBoundingClientRect());
    const outcome = await Promise.race([heard, delay(3000)]);
    style.width = width;
    expect(outcome).to.eql(['change', true, list.media, true]);
  },
);
