// The operations of the helpers. A rival has the same names, for those that it has a match for.
import type * as Helpers from '../../../../polyfill/entries/helpers.js';
import { nextTask, repeat } from '../timing.js';
import { eachTime, expectCount, listOf, type Operation, type Operations } from './operation.js';

const helpers = (self as unknown as { subject: typeof Helpers }).subject;

const newRow = (): HTMLElement => document.createElement('p');
const nothing = (): void => {};

/** The box is hidden, so that layout, which costs everyone the same, does not drown the difference. */
const withRows = (
  size: number,
  use: (rows: HTMLElement[], box: HTMLElement) => unknown,
): Operation =>
  eachTime(size, async (items) => {
    const box = document.body.appendChild(document.createElement('div'));
    box.hidden = true;
    try {
      await use(
        listOf(items, () => box.appendChild(newRow())),
        box,
      );
    } finally {
      box.remove();
    }
  });

/** Resolves once `start` has called back that many times. */
const untilCalled = (times: number, start: (callback: () => void) => () => void): Promise<void> =>
  new Promise((resolve) => {
    const stop = start(() => --times || (stop(), resolve()));
  });

function show(box: HTMLElement): void {
  box.style.cssText = 'position:absolute;top:0';
  box.hidden = false;
}

export const HELPERS: Operations = {
  '`once`': eachTime(1000, (size) => repeat(size, () => helpers.once(nothing)())),
  '`onceAsync`, with callers that share a call': eachTime(1000, (size) => {
    const shared = helpers.onceAsync(() => Promise.resolve());
    return Promise.all(listOf(size, () => shared()));
  }),
  '`onceBy`, with many keys': eachTime(1000, (size) => repeat(size, helpers.onceBy(String))),
  '`bind` and `bindAll`': withRows(300, (rows) =>
    rows.forEach((row) => {
      helpers.bind(row, { type: 'click', listener: nothing })();
      helpers.bindAll(row, [{ type: 'click', listener: nothing }])();
    }),
  ),
  '`onceElements`': withRows(300, (rows, box) => {
    expectCount(helpers.onceElements('mark', 'p', box).length, rows.length);
    helpers.onceElements.remove('mark', helpers.onceElements.find('mark', box));
  }),
  '`onceEvent`, under one signal': withRows(300, (rows) => {
    const { signal } = new AbortController();
    const waits = rows.map((row) => helpers.onceEvent(row, 'ping', { signal }));
    rows.forEach((row) => row.dispatchEvent(new Event('ping')));
    return Promise.all(waits);
  }),
  '`waitUntil`': eachTime(300, (size) =>
    Promise.all(listOf(size, (tries) => helpers.waitUntil(() => tries++, { interval: 0 }))),
  ),
  '`elementReady`, one for each row': withRows(300, (rows) => {
    const waits = rows.map((target) =>
      helpers.elementReady('b', { target, stopOnDomReady: false }),
    );
    rows.forEach((row) => row.appendChild(document.createElement('b')));
    return Promise.all(waits);
  }),
  '`observeElements`, with many matches': withRows(1000, (rows, target) =>
    untilCalled(rows.length, (callback) => helpers.observeElements('p', callback, { target })),
  ),
  '`observeElements`, one for each row': withRows(300, (rows) => {
    const waits = rows.map((target) =>
      untilCalled(1, (callback) => helpers.observeElements('b', callback, { target })),
    );
    rows.forEach((row) => row.appendChild(document.createElement('b')));
    return Promise.all(waits);
  }),
  '`observeReadyElements`': withRows(10_000, async (rows, target) => {
    const iterable = helpers.observeReadyElements('p', { target, stopOnDomReady: false });
    const loop = iterable[Symbol.asyncIterator || '@@asyncIterator']();
    for (let left = rows.length; left; left--) await loop.next();
    await loop.return!();
  }),
  '`onceAppended`': withRows(500, (rows, box) => {
    box.textContent = '';
    const waits = rows.map((row) => helpers.onceAppended(row));
    rows.forEach((row) => box.appendChild(row));
    return Promise.all(waits);
  }),
  '`onceRemoved`, all rows at once': withRows(500, (rows) => {
    const waits = rows.map((row) => helpers.onceRemoved(row));
    rows.forEach((row) => row.remove());
    return Promise.all(waits);
  }),
  '`onceRemoved`, one row in each task': withRows(100, async (rows) => {
    const waits = rows.map((row) => helpers.onceRemoved(row));
    while (rows.length) await nextTask().then(() => rows.pop()!.remove());
    await Promise.all(waits);
  }),
  '`onceVisible`': withRows(100, (rows, box) => {
    rows.forEach((row) => (row.style.margin = '0'));
    show(box);
    return untilCalled(rows.length, (callback) => helpers.onceVisible(rows, callback));
  }),
  '`onceLaidOut`': withRows(100, (rows, box) => {
    const waits = rows.map((row) => helpers.onceLaidOut(row));
    show(box);
    return Promise.all(waits);
  }),
};
