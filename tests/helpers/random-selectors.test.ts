import { expect } from 'chai';
import fc from 'fast-check';
import { ALL, itIn } from '../support/engines.js';
import { HELPERS, HOSTILE_NAMES } from './set-up.js';

const SELECTORS = [
  '.a',
  '#x',
  '.a .b',
  '.a > .b',
  '.a + .b',
  '.b ~ .a',
  '.a.b',
  '.a, .b',
  '#x, [title=u], .never',
  '.never, b b',
  'svg, .never',
  '.never > b, .a + b',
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
  'svg[viewbox]',
  '[viewBox]',
  '[VIEWBOX="0 0 1 1"] .a',
  'clipPath',
  'clippath.b',
  '[TITLE=T]',
  '[CLASS~=a]',
  'form.a',
  '.b > input',
  '#x b',
  ':not(.a) > #x',
  '.\\61  .\\62',
  '.\\61 .b',
  '[ title = "\\74" ]',
  'b:empty + .a',
  '.a:first-child .b',
  'b:nth-child(2n + 1).a',
  '.a+.b .a',
  '.a /* , */ .b',
  ':scope > b',
  '.a:not(:first-of-type)',
  ':not(#x).b , [title]>.a',
];

const mutation = fc.record({
  kind: fc.constantFrom(
    'insert',
    'insert',
    'nest',
    'remove',
    'move',
    'class',
    'id',
    'title',
    'svg',
    'form',
    'relocate',
  ),
  at: fc.nat(20),
  to: fc.nat(20),
  value: fc.nat(3),
});

/** After each batch, every waiter must have settled exactly if a plain query has matched. */
const compareWithQueries = async ({ selectors, histories, names }) => {
  const wrong: string[] = [];
  let matches = 0;
  const inTurn = (items, action) =>
    items.reduce(
      (before, item, index) => before.then(() => action(item, index)),
      Promise.resolve(),
    );
  // The forms hide these from the test too.
  const { appendChild, removeChild } = Node.prototype;
  const { setAttribute } = Element.prototype;
  const insert = (html: string, parent) =>
    appendChild.call(parent, add(html, document.createDocumentFragment()));

  await inTurn(histories, async (batches, run) => {
    const stage = add('<div><div></div><div class="a" title="t u"></div><div></div></div>');
    const shadowOf = (host) => host.attachShadow?.({ mode: 'closed' }) ?? host;
    const places = [
      stage.children[0],
      stage.children[1],
      add('<div id="x" class="b"></div>', shadowOf(stage.children[2])),
      add('<div class="a"></div>', document.createDocumentFragment()),
    ];
    const holder = add('<div></div>', places[run % 4]);
    const root = run % 3 ? holder : shadowOf(holder);
    const controller = new AbortController();
    const found: unknown[] = [];
    const expected: unknown[] = [];
    const ask = () =>
      selectors.forEach(
        (selector, index) => (expected[index] ||= root.querySelector(selector) || undefined),
      );
    selectors.forEach((selector, index) =>
      OnceHelpers.elementReady(selector, { target: root, signal: controller.signal }).then(
        (element) => (found[index] = element),
        () => {},
      ),
    );
    const heard = selectors.map((selector) => {
      const elements: unknown[] = [];
      const options = { target: root, signal: controller.signal };
      OnceHelpers.observeElements(selector, (element) => elements.push(element), options);
      return elements;
    });
    const hasHeardAll = (selector, index) =>
      [].every.call(root.querySelectorAll(selector), (each) => heard[index].indexOf(each) >= 0);
    await inTurn(batches, async (batch) => {
      batch.forEach(({ kind, at, to, value }) => {
        const nodes = [holder].concat([].slice.call(root.querySelectorAll('*:not(input)')));
        const [node, other] = [nodes[at % nodes.length], nodes[to % nodes.length]];
        const parentFor = (each) => (each === holder ? root : each);
        const className = ['', 'a', 'b', 'b\ta'][value];
        if (kind === 'insert') insert(`<b class="${className}"></b>`, parentFor(node));
        if (kind === 'nest') insert(`<b><b><b class="${className}"></b></b></b>`, parentFor(node));
        if (kind === 'svg')
          insert(
            `<svg viewBox="0 0 1 1"><clipPath class="${className}" TITLE="T"/></svg>`,
            parentFor(node),
          );
        if (kind === 'form')
          insert(
            `<form class="${className}">${names.replace(/\w+/g, '<input name=$&>')}</form>`,
            parentFor(node),
          );
        if (kind === 'class') setAttribute.call(node, 'class', className);
        if (kind === 'id') setAttribute.call(node, 'id', value ? 'x' : 'y');
        if (kind === 'title')
          setAttribute.call(node, 'title', ['t', 't u', '.a', 'u', 'ΑΣ'][to % 5]);
        if (kind === 'remove' && node !== holder) removeChild.call(stage, stage.appendChild(node));
        if (
          kind === 'move' &&
          node !== holder &&
          node !== other &&
          !(Node.prototype.compareDocumentPosition.call(node, other) & 16)
        )
          appendChild.call(parentFor(other), node);
        if (kind === 'relocate') places[value].appendChild(holder);
      });
      ask();
      await sleep();
      await until(
        () =>
          selectors.every(
            (selector, index) => (!expected[index] || found[index]) && hasHeardAll(selector, index),
          ) || wrong.length > 0,
      );
      selectors.forEach(
        (selector, index) =>
          (found[index] !== expected[index] || !hasHeardAll(selector, index)) &&
          wrong.push(`${selector} in run ${run}`),
      );
    });
    matches += expected.filter(Boolean).length;
    controller.abort();
    document.body.removeChild(stage);
  });
  return { wrong, matches };
};

describe('elementReady and observeElements, through random mutations', () => {
  itIn(ALL, 'agree with a plain query', async (inPage) => {
    const history = fc.array(fc.array(mutation, { minLength: 1, maxLength: 4 }), {
      minLength: 6,
      maxLength: 6,
    });
    const histories = fc.sample(history, { seed: 6, numRuns: 48 });
    const { wrong, matches } = await inPage(HELPERS, compareWithQueries, {
      input: { selectors: SELECTORS, histories, names: HOSTILE_NAMES },
    });
    expect(wrong).to.eql([]);
    expect(matches).to.be.above(100);
  });
});
