// Each case runs against a helper and against the package that it replaces.
// docs/moving.md lists the differences.
import { expect } from 'chai';
import { itIn } from '../support/engines.js';
import { library, pageJob } from '../support/page.js';
import { HELPERS, REAL_PACKAGES } from './set-up.js';

interface Case {
  /** Gets the function under test. */
  run: (subject) => unknown;
  ours: unknown;
  /** Only for a deliberate difference. */
  theirs?: unknown;
}

const firstResult: Case = {
  run: (once) => {
    const wrapper = once(function (this: any, value) {
      return this + value;
    });
    return [wrapper.call('a', 1), wrapper.call('b', 2)];
  },
  ours: ['a1', 'a1'],
};

const afterThrow = (once) => {
  let calls = 0;
  const wrapper = once(() => (++calls === 1 ? (null as any).x : calls));
  return [errorOf(wrapper), String(wrapper())];
};

const GROUPS: { ours: string; theirs: string; cases: Record<string, Case> }[] = [
  {
    ours: 'OnceHelpers.once',
    theirs: 'real.once',
    cases: {
      'the first result': firstResult,
      'called, value and own properties': {
        run: (once) => {
          const wrapper = once(Object.assign(() => 7, { label: 'kept' }));
          return [wrapper.called, wrapper(), wrapper.called, wrapper.value, wrapper.label];
        },
        ours: [false, 7, true, 7, 'kept'],
      },
      'a throw': { run: afterThrow, ours: ['TypeError', 'undefined'] },
      strict: {
        run: ({ strict }) =>
          [strict(() => {})].map((wrapper) => [errorOf(wrapper), errorOf(wrapper)]),
        ours: [['none', 'Error']],
      },
      'a non-function': {
        run: (once) => errorOf(() => once({})),
        ours: 'TypeError',
        theirs: 'none',
      },
      "a debounced function's own clear": {
        run: (once) => {
          const wrapper = once(real.debounce(() => {}, 10));
          wrapper();
          wrapper.clear();
          return wrapper.called;
        },
        ours: false,
        theirs: true,
      },
      onceError: { run: (once) => 'onceError' in once.strict(() => {}), ours: false, theirs: true },
      'wrapping a spent wrapper': {
        run: (once) => {
          const inner = once(() => 1);
          inner();
          return once(inner).called;
        },
        ours: false,
        theirs: true,
      },
    },
  },
  {
    ours: 'OnceHelpers.once',
    theirs: 'real.onetime',
    cases: {
      'the first result': firstResult,
      'a non-function': { run: (once) => errorOf(() => once({})), ours: 'TypeError' },
      'a throw': { run: afterThrow, ours: ['TypeError', 'undefined'] },
      'the name': {
        run: (once) => once(parseInt).name === 'parseInt',
        ours: false,
        theirs: true,
      },
      'the option `throw`': {
        run: (once) =>
          [once(() => {}, { throw: true })].map((wrapper) => [errorOf(wrapper), errorOf(wrapper)]),
        ours: [['none', 'none']],
        theirs: [['none', 'Error']],
      },
      callCount: { run: (once) => 'callCount' in once, ours: false, theirs: true },
    },
  },
  {
    ours: 'OnceHelpers.once',
    theirs: 'real.limitOnce.once',
    cases: {
      'the first result': firstResult,
      clear: {
        run: (once) =>
          [once((value) => value)].map((wrapper) => [wrapper(1), (wrapper.clear(), wrapper(2))]),
        ours: [[1, 2]],
      },
      'a throw': { run: afterThrow, ours: ['TypeError', 'undefined'], theirs: ['TypeError', '2'] },
      'a re-entrant call': {
        run: (once) => {
          let calls = 0;
          const wrapper = once(() => ++calls < 3 && wrapper());
          wrapper();
          return calls;
        },
        ours: 1,
        theirs: 3,
      },
    },
  },
  {
    ours: 'OnceHelpers.onceAsync',
    theirs: 'real.limitOnce.onceAsync',
    cases: {
      'sharing and retrying': {
        run: async (onceAsync) => {
          const load = onceAsync((value) =>
            value ? Promise.resolve(value) : Promise.reject('no'),
          );
          const first = load(0);
          return [first === load(1), await first.catch(String), await load(2), await load(3)];
        },
        ours: [true, 'no', 2, 2],
      },
      'clearing a pending call': {
        run: async (onceAsync) => {
          const load = onceAsync((value) => sleep().then(() => value));
          const first = watch(load('late'));
          load.clear();
          await sleep(30);
          return [first.outcome, await load('fresh').catch(() => 'rejected')];
        },
        ours: ['rejected: AbortError', 'fresh'],
        theirs: ['rejected: undefined', 'rejected'],
      },
      'a plain result': {
        run: (onceAsync) => onceAsync(() => 1)().catch(({ name }) => name),
        ours: 1,
        theirs: 'TypeError',
      },
    },
  },
  {
    ours: 'OnceHelpers',
    theirs: 'real',
    cases: {
      'bindAll with shared options': {
        run: ({ bindAll }) => {
          const phases: number[] = [];
          const bindings = [undefined, false, { once: true }].map((options) => ({
            type: 'ping',
            options,
            listener: (event) => phases.push(event.eventPhase),
          }));
          const unbind = bindAll(document, bindings, true);
          [1, 2].forEach(() => fire(document.body));
          unbind();
          fire(document.body);
          return phases;
        },
        ours: [1, 1, 3, 1, 3],
      },
      'unbind after the options changed': {
        run: ({ bind }) => {
          let calls = 0;
          const options = { capture: true };
          const unbind = bind(document, { type: 'ping', listener: () => calls++, options });
          options.capture = false;
          unbind();
          fire(document);
          return calls;
        },
        ours: 0,
        theirs: 1,
      },
      'an undefined member over a shared one': {
        run: ({ bindAll }) => {
          let calls = 0;
          bindAll(
            document,
            [{ type: 'ping', listener: () => calls++, options: { once: undefined } }],
            { once: true },
          );
          [1, 2].forEach(() => fire(document));
          return calls;
        },
        ours: 1,
        theirs: 2,
      },
      'no listener': {
        run: ({ bind }) => errorOf(() => bind(document, { type: 'ping' })),
        ours: 'TypeError',
        theirs: 'none',
      },
    },
  },
  {
    ours: 'OnceHelpers.onceElements',
    theirs: 'real.drupalOnce',
    cases: {
      'inputs, results and the attribute': {
        run: (once) => {
          const root = add('<div><p data-once="x  y x"></p><p></p></div>');
          const [first, second] = root.children;
          const results = [
            once('a', 'p'),
            once('a', 'p', root),
            once('b', first),
            once('b', [second, second]),
            once('c', root.children),
            once('d', null),
            once('d', document),
            once.filter('x', 'p'),
            once.find('b', root),
            once.find(),
            once.remove('a', 'p'),
            once.remove('b', second),
            once.remove('c', second),
          ];
          return [results.map(({ length }) => length).join(''), root.innerHTML];
        },
        ours: ['2011200122211', '<p data-once="x y b c"></p><p></p>'],
      },
      errors: {
        run: (once) =>
          [[1, 'p'], ['', 'p'], ['a b', 'p'], ['a'], ['a', ''], ['a', 'p', null], ['a', [1]]].map(
            (args) => {
              try {
                return once(...args);
              } catch (error) {
                return String(error);
              }
            },
          ),
        ours: [
          'TypeError: once ID must be a string',
          ...Array(2).fill('RangeError: once ID must not be empty or contain spaces'),
          ...Array(2).fill('TypeError: Selector must not be empty'),
          ...Array(2).fill('TypeError: The element must be an instance of Element'),
        ],
      },
      'one page for both': {
        run: (once) =>
          [
            OnceHelpers.onceElements('a', 'body'),
            once('a', 'body'),
            real.drupalOnce.remove('a', 'body'),
            once('a', 'body'),
          ].map(({ length }) => length),
        ours: [1, 0, 1, 1],
      },
      'an id with a quote': {
        run: (once) => errorOf(() => once('a"b', 'body')),
        ours: 'none',
        theirs: 'SyntaxError',
      },
      'a fragment as the context': {
        run: (once) => errorOf(() => once('a', 'p', document.createDocumentFragment())),
        ours: 'none',
        theirs: 'TypeError',
      },
      'a list with a non-element': {
        run: (once) => [
          errorOf(() => once('a', [document.body, 1])),
          document.body.hasAttribute('data-once'),
        ],
        ours: ['TypeError', false],
        theirs: ['TypeError', true],
      },
      'an empty attribute': {
        run: (once) => once('a', add('<p data-once=""></p>'))[0].dataset.once,
        ours: 'a',
        theirs: ' a',
      },
    },
  },
  {
    ours: '(OnceHelpers.installJQueryOnce(jQuery), jQuery)',
    theirs: 'jQuery',
    cases: {
      'results, data, chaining and errors': {
        run: ($) => {
          add('<div><p></p><p></p></div>');
          const all = $('p');
          const results = [
            all.first().once('a'),
            all.once('a'),
            all.once(),
            all.findOnce('a'),
            all.last().removeOnce('a'),
            all.once('a').end(),
          ];
          return [results.map(({ length }) => length), all.data(), errorOf(() => all.once(1))];
        },
        ours: [[1, 1, 2, 2, 1, 2], { jqueryOnceA: true, jqueryOnceOnce: true }, 'TypeError'],
      },
    },
  },
  {
    ours: 'OnceHelpers.elementReady',
    theirs: 'real.elementReady',
    cases: {
      'now and later, with a target and a predicate': {
        run: async (elementReady) => {
          const target = add('<div><p id="now"></p></div>');
          const later = elementReady('p', {
            target,
            stopOnDomReady: false,
            predicate: ({ id }) => id !== 'now',
          });
          await sleep();
          add('<p id="later"></p>', target);
          return [
            (await elementReady('p')).id,
            (await later).id,
            String(await elementReady('.never', { stopOnDomReady: true })),
          ];
        },
        ours: ['now', 'later', 'undefined'],
      },
      'no match once the page has loaded': {
        run: async (elementReady) => {
          await until(() => document.readyState === 'complete');
          const state = watch(elementReady('.never'));
          await sleep(50);
          return state.outcome;
        },
        ours: 'pending',
        theirs: 'undefined',
      },
      'an abort': {
        run: (elementReady) =>
          elementReady('p', { signal: AbortSignal.abort('why') }).then(() => 'resolved', String),
        ours: 'why',
        theirs: 'resolved',
      },
    },
  },
];

const PAGE = [
  ...HELPERS,
  REAL_PACKAGES,
  library('jquery/dist/jquery.min.js'),
  library('jquery-once/jquery.once.js'),
];

describe('the packages that the helpers replace', () => {
  for (const group of GROUPS) {
    for (const [title, { run, ours, theirs = ours }] of Object.entries(group.cases)) {
      itIn(
        ['chromium'],
        `${group.theirs}: ${title} ${theirs === ours ? 'is the same' : 'differs'}`,
        async (_, runner) => {
          const resultWith = (subject: string) =>
            runner.run(pageJob(PAGE, `() => (${String(run)})(${subject})`));
          expect(await resultWith(group.ours), 'ours').to.eql(ours);
          expect(await resultWith(group.theirs), 'theirs').to.eql(theirs);
        },
      );
    }
  }
});
