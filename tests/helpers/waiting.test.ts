// What all the helpers that wait have in common.
import { expect } from 'chai';
import { ALL, itIn } from '../support/engines.js';
import { script } from '../support/page.js';
import { HELPERS, itGives, NOTHING_RUNS } from './set-up.js';

declare const waitForEverything;

const everything = script(() => {
  (self as any).waitForEverything = (signal) => {
    const {
      onceEvent,
      elementReady,
      onceAppended,
      onceRemoved,
      onceLaidOut,
      observeElements,
      onceVisible,
    } = OnceHelpers;
    const [detached, attached] = [document.createElement('p'), add('<p></p>')];
    const calls: string[] = [];
    const states = [
      onceEvent(tracked(attached), 'ping', { signal }),
      elementReady('.late', { signal }),
      onceAppended(detached, { signal }),
      onceRemoved(attached, { signal }),
      onceLaidOut(detached, { signal }),
    ].map(watch);
    observeElements('.late', () => calls.push('observed'), { signal });
    onceVisible(detached, () => calls.push('visible'), { signal });

    return async () => {
      fire(attached);
      document.body.replaceChild(detached, attached);
      detached.className = detached.textContent = 'late';
      await sleep(250);
      return [states.map(({ outcome }) => outcome), calls, running()];
    };
  };
});

const PAGE = [...HELPERS, everything];
const ALL_STOPPED = [Array(5).fill('rejected: why'), [], NOTHING_RUNS];

describe('waiting', () => {
  itIn(ALL, 'an abort rejects with its reason, and leaves nothing running', async (inPage) => {
    const [during, atOnce, later] = await inPage(PAGE, async () => {
      const controller = new AbortController();
      const finish = waitForEverything(tracked(controller.signal));
      fire(controller.signal, 'abort');
      const waiting = running();
      controller.abort('why');
      return [waiting, running(), await finish()];
    });
    expect([during.listeners, during.timers]).to.eql([2, 1]);
    expect([atOnce, later]).to.eql([NOTHING_RUNS, ALL_STOPPED]);
  });

  itIn(ALL, 'a signal that is already aborted starts nothing', async (inPage) => {
    const [atOnce, later] = await inPage(PAGE, async () => {
      const finish = waitForEverything(tracked(AbortSignal.abort('why')));
      return [running(), await finish()];
    });
    expect([atOnce, later]).to.eql([NOTHING_RUNS, ALL_STOPPED]);
  });

  itIn(ALL, 'an abort whose event was stopped ends every wait at once', async (inPage) => {
    const [atOnce, later] = await inPage(PAGE, async () => {
      const controller = new AbortController();
      controller.signal.addEventListener(
        'abort',
        (event) => event.stopImmediatePropagation(),
        true,
      );
      const finish = waitForEverything(controller.signal);
      controller.abort('why');
      return [running(), await finish()];
    });
    expect([atOnce, later]).to.eql([NOTHING_RUNS, ALL_STOPPED]);
  });

  itIn(ALL, 'bad arguments fail at once, by name, and disturb no other waiter', async (inPage) => {
    const [messages, outcome, left] = await inPage(HELPERS, async () => {
      const helpers = OnceHelpers;
      const other = helpers.elementReady('#fine');
      const thrown = (action) => {
        try {
          return action();
        } catch (error) {
          return String(error);
        }
      };
      const rejections = [
        helpers.elementReady('p[['),
        helpers.elementReady(7),
        helpers.elementReady('p', { target: null }),
        helpers.elementReady('p', document.body),
        helpers.elementReady('p', { signal: {} }),
        helpers.onceEvent(null, 'ping'),
        helpers.onceAppended('p'),
        helpers.onceRemoved(null),
        helpers.onceLaidOut(document),
      ].map((promise) => promise.catch(String));
      const errors = [
        () => helpers.observeElements('', () => {}),
        () => helpers.observeElements('p'),
        () => helpers.onceVisible([document.body, null], () => {}),
        () => helpers.onceVisible(null, () => {}),
        () => helpers.onceAsync(),
        () => helpers.onceBy(() => {}, 'id'),
        () => helpers.installJQueryOnce(undefined),
      ].map(thrown);
      add('<p id="fine"></p>');
      return [[...(await Promise.all(rejections)), ...errors], (await other).id, running()];
    });
    expect(messages).to.eql([
      'SyntaxError: elementReady: "p[[" is not a valid selector here',
      'TypeError: elementReady: selector must be a string',
      'TypeError: elementReady: options.target must be an element, document or fragment',
      'TypeError: elementReady: options.target must be an element, document or fragment',
      'TypeError: options: signal is not an AbortSignal',
      'TypeError: onceEvent: target must be an EventTarget',
      'TypeError: onceAppended: element must be an element',
      'TypeError: onceRemoved: element must be an element',
      'TypeError: onceLaidOut: element must be an element',
      'SyntaxError: observeElements: "" is not a valid selector here',
      'TypeError: observeElements: callback must be a function',
      'TypeError: onceVisible: each item must be an element',
      'TypeError: onceVisible: elements must be a selector, an element or a list of them',
      'TypeError: onceAsync: fn must be a function',
      'TypeError: onceBy: key must be a function',
      'TypeError: installJQueryOnce: expected jQuery',
    ]);
    expect([outcome, left]).to.eql(['fine', NOTHING_RUNS]);
  });

  itGives('the waiters on one root share one observer, and selectors need no timer', {
    use: async () => {
      const target = add('<div></div>');
      const waits = [0, 1, 2, 3].map((index) =>
        OnceHelpers.elementReady(`.item${index}`, index % 2 ? { target } : {}),
      );
      waits.push(OnceHelpers.onceRemoved(add('<p></p>', target)));
      const waiting = running();
      target.innerHTML = '<i class="item0 item1 item2 item3"></i>';
      await Promise.all(waits);
      return [waiting, running()];
    },
    gives: [{ ...NOTHING_RUNS, observers: 1 }, NOTHING_RUNS],
  });
});
