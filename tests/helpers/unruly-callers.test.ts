// Whatever a caller does, the page goes on, and the cost follows the change.
import { expect } from 'chai';
import { elementReady, onceElements, onceVisible } from '../../polyfill/entries/helpers.js';
import { ALL, CURRENT, itIn } from '../support/engines.js';
import { library, script } from '../support/page.js';
import { HELPERS, itGives, NOTHING_RUNS } from './set-up.js';

declare const jQuery;

describe('callbacks that change the document', () => {
  itGives('a predicate that measures with jQuery is not asked again for its own changes', {
    before: [library('jquery/dist/jquery.min.js')],
    use: async () => {
      const list = add('<ul id="list" class="list" style="display:none"></ul>');
      let asked = 0;
      const predicate = (element) => (asked++, jQuery(element).height() > 0);
      const ready = OnceHelpers.elementReady('.list', { predicate });
      OnceHelpers.observeElements('.list[style]', () => {}, { predicate });
      add('<p></p>');
      await sleep(50);
      const before = asked;
      await sleep(50);
      const calm = asked === before;
      add('<li>item</li>', list);
      return [calm, (await ready).id];
    },
    gives: [true, 'list'],
  });

  itGives('timers run although every callback brings another match', {
    use: async () => {
      const controller = new AbortController();
      const { signal } = controller;
      const counts = [0, 0];
      OnceHelpers.observeElements('.a', () => (counts[0]++, add('<p class="a" hidden></p>')), {
        signal,
      });
      const again = () => {
        void OnceHelpers.elementReady(`#b${counts[1]}`, { signal }).then(again, String);
        add(`<p id="b${counts[1]++}" hidden></p>`);
      };
      add('<p class="a"></p>');
      again();
      await until(() => counts[0] > 300 && counts[1] > 300);
      controller.abort();
      return counts.map((count) => count > 300);
    },
    gives: [true, true],
  });
});

describe('a busy page', () => {
  itGives('hides no element that is there for one task', {
    use: async () => {
      const log: string[] = [];
      const note = ({ id }) => id && log.push(id);
      const predicate = ({ id }) => id;
      void OnceHelpers.elementReady('#brief').then(note);
      void OnceHelpers.elementReady('p', { predicate }).then(note);
      OnceHelpers.observeElements('p', note);
      const brief = add('<p id="brief"></p>', document.createDocumentFragment());
      void OnceHelpers.onceAppended(brief).then(note);
      setTimeout(() => brief.parentNode.removeChild(brief));
      for (let index = 0; index < 120; index++) await Promise.resolve(add('<p></p>'));
      document.body.appendChild(brief);
      await until(() => log.length === 4);
      return log;
    },
    gives: Array(4).fill('brief'),
  });
});

describe('the cost of a mutation', () => {
  /** Counts the queries of the whole document. */
  const countQueries = script(() => {
    const page = self as any;
    page.queries = 0;
    ['querySelector', 'querySelectorAll'].forEach((name) => {
      const native = document[name];
      document[name] = (selector) => (page.queries++, native.call(document, selector));
    });
  });

  itIn(ALL, 'does not grow with the page, however the selector is spelt', async (inPage) => {
    const [queries, seen] = await inPage([...HELPERS, countQueries], async () => {
      const HTML = '<div><b></b><p class="md:flex" title="a:b+c"></p></div>';
      const SELECTORS = [
        '.md\\:flex',
        '[title="a:b+c"]',
        'div [title]:not(.x)',
        'b + p',
        'p:last-child, i',
      ];
      const box = add(`<section>${HTML}</section>`);
      let calls = 0;
      SELECTORS.forEach((selector) => OnceHelpers.observeElements(selector, () => calls++));
      await sleep(10);
      (self as any).queries = 0;
      for (const change of [
        () => (document.body.className = 'dark'),
        () => box.append?.('text'),
        () => add(HTML, box),
      ]) {
        change();
        await sleep(10);
      }
      return [(self as any).queries, calls];
    });
    expect([queries, seen]).to.eql([0, 10]);
  });

  itIn(ALL, 'is about one search, however many elements a batch brings', async (inPage) => {
    const counts = await inPage(HELPERS, async () => {
      const target = add('<div><ul></ul><ul></ul></div>');
      let [tests, heard] = [0, 0];
      ['querySelector', 'querySelectorAll', 'matches', 'webkitMatchesSelector'].forEach((name) => {
        const native = Element.prototype[name];
        if (native)
          Element.prototype[name] = function (selector) {
            return (tests++, native.call(this, selector));
          };
      });
      [':scope > ul > li', 'li:first-child, li + li', 'li:not(:empty)'].forEach((selector) =>
        OnceHelpers.observeElements(selector, (item) => (heard++, (item.className = 'done')), {
          target,
        }),
      );
      await sleep(10);
      tests = 0;
      for (let index = 0; index < 90; index++) add('<li>a</li>', target.children[index % 2]);
      await until(() => heard === 270);
      return [heard, tests];
    });
    expect(counts[0]).to.equal(270);
    expect(counts[1]).to.be.at.most(9);
  });

  itGives('observeElements gives one batch in tree order', {
    use: async () => {
      const [first, second] = [add('<div></div>'), add('<div></div>')];
      const seen: string[] = [];
      OnceHelpers.observeElements('p', ({ id }) => seen.push(id));
      await sleep(10);
      add('<p id="b"></p>', second);
      add('<p id="a"></p>', first);
      await until(() => seen.length === 2);
      return seen;
    },
    gives: ['a', 'b'],
  });
});

describe('waiting', () => {
  itIn(
    ALL,
    "waitForChildren is not misled by a script's appending, and ends once the parser has passed",
    async (inPage) => {
      const countItems = async (rest) => {
        const target = addFrame().document;
        const count = () =>
          OnceHelpers.elementReady('ul', { target, waitForChildren: true }).then(
            (list) => list.children.length,
          );
        target.open();
        target.write('<body><div><ul><li>1');
        const early = count();
        [target.body, target.body.firstChild].forEach((parent) => {
          add('<p>from a script</p>', parent);
          parent.appendChild(target.createElement('p')).textContent = 'filled in place';
          if (rest[0] === '<') parent.insertAdjacentHTML('beforeend', '<p></p> text');
        });
        await sleep(30);
        target.write(`<li>2<li>3</ul>${rest}`);
        return [await early, await count()];
      };
      for (const input of ['<p>after</p>', '\n<p>', 'plain text<p>'])
        expect(await inPage(HELPERS, countItems, { input }), input).to.eql([3, 3]);
    },
  );

  itGives('onceRemoved resolves when a frame around the element is removed', {
    use: async () => {
      const outer = addFrame();
      const inner = addFrame(outer.document.body).document;
      const state = watch(OnceHelpers.onceRemoved(add('<p id="framed"></p>', inner.body)));
      await sleep(30);
      const before = state.outcome;
      document.body.removeChild(outer.frameElement);
      await until(() => state.outcome !== 'pending');
      return [before, state.outcome, running()];
    },
    gives: ['pending', 'framed', NOTHING_RUNS],
  });

  itGives('onceAppended resolves before the next frame is drawn', {
    engines: CURRENT,
    use: async () => {
      const log: string[] = [];
      const element = document.createElement('p');
      void OnceHelpers.onceAppended(element).then(() => log.push('appended'));
      // The second callback runs in the same frame as the first, before that is drawn.
      requestAnimationFrame(() => document.body.appendChild(element));
      await new Promise((resolve) => requestAnimationFrame(() => resolve(log.push('frame'))));
      return log;
    },
    gives: ['appended', 'frame'],
  });

  itGives('onceEvent awaits an async filter, and a null signal or id is none', {
    before: [library('jquery/dist/jquery.min.js')],
    use: async () => {
      const { onceEvent, installJQueryOnce } = OnceHelpers;
      const waits = [
        onceEvent(document, 'ping', {
          filter: async ({ detail }) => detail === 2,
          signal: null,
        }).then(({ detail }) => detail),
        onceEvent(document, 'ping', () => Promise.reject('why')).catch(String),
      ];
      [1, 2, 3].forEach((detail) => document.dispatchEvent(new CustomEvent('ping', { detail })));
      installJQueryOnce(jQuery);
      return [
        await Promise.all(waits),
        jQuery('body').once(null).length,
        jQuery('body').once().length,
      ];
    },
    gives: [[2, 'why'], 1, 0],
  });

  itGives('waitUntil resolves with the first truthy value, and ends on an error or an abort', {
    use: async () => {
      const { waitUntil } = OnceHelpers;
      const controller = new AbortController();
      const tries = [0, 0];
      const waits = [
        waitUntil(() => ++tries[0] > 2 && 'third', { interval: 1 }),
        waitUntil(async () => ++tries[1] > 1 && 'async', { interval: 1 }),
        waitUntil(() => JSON.parse('{')).catch(({ name }) => name),
        waitUntil(() => true, { interval: -1 }).catch(({ name }) => name),
        waitUntil(() => false, { signal: controller.signal }).catch(String),
      ];
      await waits[0];
      controller.abort('why');
      return [await Promise.all(waits), tries, running()];
    },
    gives: [['third', 'async', 'SyntaxError', 'TypeError', 'why'], [3, 2], NOTHING_RUNS],
  });

  it('on a server, a selector is refused because there is no document', async () => {
    expect(await elementReady('p').catch(String)).to.include('there is no document');
    expect(() => onceVisible('p', () => {})).to.throw('there is no document');
    expect(() => onceElements('id', 'p')).to.throw('there is no document');
  });
});
