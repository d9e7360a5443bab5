import { expect } from 'chai';
import { ALL, itIn, WITH_SHADOW_DOM } from '../support/engines.js';
import { script } from '../support/page.js';
import { HELPERS, itGives, NOTHING_RUNS } from './set-up.js';

const withoutObservers = script(() => {
  (self as any).IntersectionObserver = (self as any).ResizeObserver = undefined;
});

const visibleOfMany = async () => {
  const box = 'width:20px;height:20px';
  const clipper = 'height:20px;overflow:hidden';
  const scroller = add(
    `<div style="height:40px;overflow:auto"><p style="height:200px;margin:0"></p><p id="scrolled" style="${box}"></p></div>`,
  );
  add(`<div>
    <p id="plain" style="${box}"></p><span id="empty"></span>
    <p id="invisible" style="${box};visibility:hidden"></p><p id="none" style="display:none"></p>
    <p id="below" style="${box};position:absolute;top:5000px"></p><p id="left" style="${box};position:absolute;left:-500px"></p>
    <div style="${clipper}"><p id="clipped" style="${box};margin-top:40px"></p><p id="escapes" style="${box};position:absolute;top:100px"></p></div>
    <div style="${clipper};position:relative"><p id="held" style="${box};position:absolute;top:60px"></p><p id="fixed" style="${box};position:fixed;top:10px"></p></div>
  </div>`);
  const seen: string[] = [];
  const elements = [].slice.call(document.querySelectorAll('[id]'));
  const stop = OnceHelpers.onceVisible(elements.concat(elements), ({ id }) => seen.push(id));
  await until(() => seen.length >= 5);
  await sleep(150);
  const first = seen.splice(0).sort();
  scroller.scrollTop = 1000;
  await until(() => seen.length >= 1);
  await sleep(150);
  stop();
  return [first, seen, running()];
};

const boxesOfMany = async () => {
  const hidden = add(
    '<div style="display:none"><p id="block">a</p><x-y id="inline">a</x-y><div id="empty" style="width:0"></div></div>',
  );
  const states = [].map.call(hidden.children, (child) =>
    watch(OnceHelpers.onceLaidOut(child)),
  ) as any[];
  const outcomes = () => states.map(({ outcome }) => outcome).join();
  await sleep(150);
  const before = outcomes();
  hidden.style.display = '';
  await until(() => !/pending/.test(outcomes()));
  return [before, outcomes(), (await OnceHelpers.onceLaidOut(hidden)) === hidden, running()];
};

describe('helpers for elements', () => {
  itGives('onceElements takes any id, in fragments and frames too', {
    use: () => {
      const { onceElements } = OnceHelpers;
      const contexts = [
        add('<div></div>'),
        document.createDocumentFragment(),
        addFrame().document.body,
      ];
      if (document.body.attachShadow) contexts[0] = contexts[0].attachShadow({ mode: 'open' });
      return contexts.map((context) => {
        const element = add('<form><input><input></form>', context);
        return (
          ['a"]', '\\', "[b='c']", '\u00a0', '__proto__'].every(
            (id) =>
              [
                onceElements(id, 'form', context),
                onceElements(id, element),
                onceElements.find(id, context),
                onceElements.filter(id, [element]),
                onceElements.remove(id, 'form', context),
                onceElements.find(id, context),
              ]
                .map(({ length }) => length)
                .join('') === '101110',
          ) && !element.hasAttribute('data-once')
        );
      });
    },
    gives: [true, true, true],
  });

  itGives('onceAppended and onceRemoved work through an ancestor', {
    use: async () => {
      const outer = document.createElement('div');
      const element = document.createElement('p');
      element.id = 'done';
      const appended = watch(OnceHelpers.onceAppended(element));
      outer.appendChild(element);
      await sleep(20);
      const outcomes = [appended.outcome];
      document.body.appendChild(outer);
      await until(() => appended.outcome !== 'pending');
      outcomes.push(appended.outcome, (await OnceHelpers.onceAppended(element)).id);
      const removed = OnceHelpers.onceRemoved(element);
      document.body.removeChild(outer);
      return [outcomes, (await removed).id, (await OnceHelpers.onceRemoved(element)).id, running()];
    },
    gives: [['pending', 'done', 'done'], 'done', 'done', NOTHING_RUNS],
  });

  itGives('a move within one task is no removal, even into a frame', {
    use: async () => {
      const element = add('<p id="gone"></p>');
      const frame = addFrame().document;
      const removed = watch(OnceHelpers.onceRemoved(element));
      add('<div></div>').appendChild(element);
      await sleep(20);
      frame.body.appendChild(element);
      await sleep(20);
      const afterMoves = removed.outcome;
      frame.body.removeChild(element);
      await until(() => removed.outcome !== 'pending');
      return [afterMoves, removed.outcome, running()];
    },
    gives: ['pending', 'gone', NOTHING_RUNS],
  });

  itGives('both work through shadow roots, and a move across microtasks is no removal', {
    engines: WITH_SHADOW_DOM,
    use: async () => {
      const [first, second] = [0, 1].map(() => add('<div></div>').attachShadow({ mode: 'closed' }));
      const element = document.createElement('p');
      element.id = 'gone';
      const appended = OnceHelpers.onceAppended(element);
      await sleep(20);
      first.appendChild(element);
      await appended;

      const removed = watch(OnceHelpers.onceRemoved(element));
      element.remove();
      await Promise.resolve().then(() => {});
      second.appendChild(element);
      await sleep(30);
      const afterMove = removed.outcome;
      second.host.remove();
      await until(() => removed.outcome !== 'pending');
      return [afterMove, removed.outcome, running()];
    },
    gives: ['pending', 'gone', NOTHING_RUNS],
  });

  const VISIBLE = [['empty', 'escapes', 'fixed', 'invisible', 'plain'], ['scrolled'], NOTHING_RUNS];
  itIn(
    ALL,
    'onceVisible gives one answer, with IntersectionObserver and without',
    async (inPage) => {
      expect(await inPage(HELPERS, visibleOfMany)).to.eql(VISIBLE);
      expect(await inPage([withoutObservers, ...HELPERS], visibleOfMany)).to.eql(VISIBLE);
    },
  );

  itGives('onceVisible serves two callers of one element, then stops by itself', {
    use: async () => {
      const element = add('<p hidden>a</p>');
      const calls: string[] = [];
      OnceHelpers.onceVisible('p', () => calls.push('first'), {
        signal: tracked(new AbortController().signal),
      });
      OnceHelpers.onceVisible(element, () => calls.push('stopped'))();
      await sleep(50);
      OnceHelpers.onceVisible(element, () => calls.push('second'));
      const { observers, timers } = running();
      element.hidden = false;
      await until(() => calls.length >= 2);
      // One observer serves both, or else one timer does.
      return [observers + timers, calls, running()];
    },
    gives: [1, ['first', 'second'], NOTHING_RUNS],
  });

  const LAID_OUT = ['pending,pending,pending', 'block,inline,empty', true, NOTHING_RUNS];
  itIn(ALL, 'onceLaidOut gives one answer, with ResizeObserver and without', async (inPage) => {
    expect(await inPage(HELPERS, boxesOfMany)).to.eql(LAID_OUT);
    expect(await inPage([withoutObservers, ...HELPERS], boxesOfMany)).to.eql(LAID_OUT);
  });
});
