import { expect } from 'chai';
import fc from 'fast-check';
import { ALL, CURRENT, itIn, WITH_SHADOW_DOM } from '../support/engines.js';
import { HELPERS, NOTHING_RUNS } from './set-up.js';

const SELECTORS = [
  '.a',
  '#x',
  '.a .b',
  '.a > .b',
  '.a + .b',
  '.b ~ .a',
  '.a.b',
  '.a, .b',
  'b:not(.a)',
  '.a:empty',
  '.b:last-child',
  '[title=t]',
  '[title="t u"]',
  '[title~=u] .a',
  '[title^=t]',
  '[title=".a"]',
  '[title$=u]',
  '[title*="t u"] + b',
  '[title|=t]',
  '[title]:not(.a)',
  '[class=""]',
  '[class~=a]',
  "[class*='b\ta']",
  '[title*="Σ"]',
  '.A',
  '.\\61',
  'b b b',
  ':not(.a) > #x',
];

const mutation = fc.record({
  kind: fc.constantFrom('insert', 'insert', 'nest', 'remove', 'move', 'class', 'id', 'title'),
  at: fc.nat(20),
  to: fc.nat(20),
  value: fc.nat(3),
});

/** After each batch, every waiter must have settled exactly if a plain query has matched. */
const compareWithQueries = async ({ selectors, histories }) => {
  const wrong: string[] = [];
  let matches = 0;
  const inTurn = (items, action) =>
    items.reduce(
      (before, item, index) => before.then(() => action(item, index)),
      Promise.resolve(),
    );
  await inTurn(histories, async (batches, run) => {
    const root = add('<div></div>');
    const controller = new AbortController();
    const found: unknown[] = [];
    const expected: unknown[] = [];
    selectors.forEach((selector, index) =>
      OnceHelpers.elementReady(selector, { target: root, signal: controller.signal }).then(
        (element) => (found[index] = element),
        () => {},
      ),
    );
    await inTurn(batches, async (batch) => {
      batch.forEach(({ kind, at, to, value }) => {
        const nodes = [root].concat([].slice.call(root.querySelectorAll('*')));
        const [node, other] = [nodes[at % nodes.length], nodes[to % nodes.length]];
        const className = ['', 'a', 'b', 'b\ta'][value];
        if (kind === 'insert') add(`<b class="${className}"></b>`, node);
        if (kind === 'nest') add(`<b><b><b class="${className}"></b></b></b>`, node);
        if (kind === 'class') node.className = className;
        if (kind === 'id') node.id = value ? 'x' : 'y';
        if (kind === 'title') node.title = ['t', 't u', '.a', 'u', 'ΑΣ'][to % 5];
        if (kind === 'remove' && node !== root) node.parentNode.removeChild(node);
        if (kind === 'move' && !node.contains(other)) other.appendChild(node);
      });
      selectors.forEach(
        (selector, index) => (expected[index] ||= root.querySelector(selector) || undefined),
      );
      await sleep();
      await until(
        () => selectors.every((_, index) => !expected[index] || found[index]) || wrong.length > 0,
      );
      selectors.forEach(
        (selector, index) =>
          found[index] !== expected[index] && wrong.push(`${selector} in run ${run}`),
      );
    });
    matches += expected.filter(Boolean).length;
    controller.abort();
    document.body.removeChild(root);
  });
  return { wrong, matches };
};

describe('elementReady and observeElements', () => {
  itIn(ALL, 'elementReady agrees with querySelector through random mutations', async (inPage) => {
    const history = fc.array(fc.array(mutation, { minLength: 1, maxLength: 4 }), {
      minLength: 6,
      maxLength: 6,
    });
    const input = { selectors: SELECTORS, histories: fc.sample(history, { seed: 6, numRuns: 40 }) };
    const { wrong, matches } = await inPage(HELPERS, compareWithQueries, { input });
    expect(wrong).to.eql([]);
    expect(matches).to.be.above(100);
  });

  itIn(ALL, 'elementReady finds what is there, and looks only under its target', async (inPage) => {
    const log = await inPage(HELPERS, async () => {
      const { elementReady } = OnceHelpers;
      const target = add('<div><p id="inside"></p></div>');
      add('<p id="outside" class="late"></p>');
      const late = watch(elementReady('.late', { target }));
      const byAncestor = elementReady('.open p', { target });
      const byPredicate = elementReady('p', { predicate: ({ id }) => id === 'outside' });
      document.body.className = 'open';
      return [
        (await elementReady('p')).id,
        (await byAncestor).id,
        (await byPredicate).id,
        late.outcome,
      ];
    });
    expect(log).to.eql(['inside', 'inside', 'outside', 'pending']);
  });

  itIn(
    ALL,
    'elementReady follows a target into the document, and works in a frame',
    async (inPage) => {
      const log = await inPage(HELPERS, async () => {
        const host = add('<div class="host"></div>');
        const fragment = document.createDocumentFragment();
        const target = add('<div><p id="moved"></p></div>', fragment);
        const frame = addFrame().document;
        const waits = [
          OnceHelpers.elementReady('.host p', { target }),
          OnceHelpers.elementReady('#framed', { target: frame }),
        ];
        host.appendChild(fragment);
        add('<p id="framed"></p>', frame.body);
        return [(await Promise.all(waits)).map(({ id }) => id), running()];
      });
      expect(log).to.eql([['moved', 'framed'], NOTHING_RUNS]);
    },
  );

  itIn(ALL, 'a predicate is asked again after any change', async (inPage) => {
    const text = await inPage(HELPERS, async () => {
      const label = add('<p class="label"></p>');
      const ready = OnceHelpers.elementReady('.label', {
        predicate: ({ textContent }) => textContent,
      });
      label.textContent = 'filled';
      return (await ready).textContent;
    });
    expect(text).to.equal('filled');
  });

  itIn(WITH_SHADOW_DOM, 'elementReady works in a shadow root', async (inPage) => {
    const id = await inPage(HELPERS, async () => {
      const target = add('<div></div>').attachShadow({ mode: 'closed' });
      const ready = OnceHelpers.elementReady('.late', { target });
      add('<p id="shadowed" class="late"></p>', target);
      return (await ready).id;
    });
    expect(id).to.equal('shadowed');
  });

  itIn(
    CURRENT,
    'elementReady sees :has() come true, by an insertion or a removal',
    async (inPage) => {
      const ids = await inPage(HELPERS, async () => {
        const [card, list] = [
          add('<div id="card" class="card"></div>'),
          add('<ul id="list"><li class="busy"></li></ul>'),
        ];
        const waits = ['.card:has(.badge)', 'ul:not(:has(.busy))', ':has(> .badge, > .other)'].map(
          (selector) => OnceHelpers.elementReady(selector),
        );
        await sleep();
        add('<i class="badge"></i>', card);
        list.textContent = '';
        return (await Promise.all(waits)).map(({ id }) => id);
      });
      expect(ids).to.eql(['card', 'list', 'card']);
    },
  );

  itIn(ALL, 'elementReady can wait for the parser, or give up with it', async (inPage) => {
    const log = await inPage(HELPERS, async () => {
      const target = addFrame().document;
      target.open();
      target.write('<body><ul id="list"><li>');
      const states = [
        OnceHelpers.elementReady('ul', { target }),
        OnceHelpers.elementReady('ul', { target, waitForChildren: true }),
        OnceHelpers.elementReady('.never', { target, stopOnDomReady: true }),
      ].map(watch);
      await sleep(30);
      const whileParsing = states.map(({ outcome }) => outcome);
      target.close();
      await until(() => states[2].outcome !== 'pending');
      return [whileParsing, states.map(({ outcome }) => outcome)];
    });
    expect(log).to.eql([
      ['list', 'pending', 'pending'],
      ['list', 'list', 'undefined'],
    ]);
  });

  itIn(
    ALL,
    'observeElements calls back once for each element, until it is stopped',
    async (inPage) => {
      const [ids, left] = await inPage(HELPERS, async () => {
        const seen: string[] = [];
        const first = add('<p id="a" class="item"></p>');
        const plain = add('<p id="c"></p>');
        const stop = OnceHelpers.observeElements('.item', ({ id }) => {
          seen.push(id);
          if (id === 'd') stop();
        });
        const steps = [
          () => add('<div><p id="b" class="item"></p></div>'),
          () => document.body.appendChild(first),
          () => (plain.className = 'item'),
          () => add('<div><p id="d" class="item"></p><p id="e" class="item"></p></div>'),
        ];
        for (let index = 0; index < steps.length; index++) {
          await sleep(10);
          steps[index]();
        }
        await sleep(10);
        return [seen, running()];
      });
      expect([ids, left]).to.eql([['a', 'b', 'c', 'd'], NOTHING_RUNS]);
    },
  );

  itIn(ALL, 'a callback that throws is reported, and disturbs nobody', async (inPage) => {
    const log = await inPage(HELPERS, async () => {
      let reports = 0;
      self.onerror = () => !!++reports;
      OnceHelpers.observeElements('p', () => {
        throw new Error('from a callback');
      });
      const other = OnceHelpers.elementReady('#b');
      add('<div><p></p><p id="b"></p></div>');
      await until(() => reports === 2);
      return [reports, (await other).id];
    });
    expect(log).to.eql([2, 'b']);
  });
});
