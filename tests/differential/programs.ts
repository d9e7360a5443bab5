// Random programs over five targets: root > middle > two leaves, and a constructed target.
// Those that are compared with current Chromium leave out what the engines differ in by themselves:
// - Capture listeners on an event's own target, which most older engines run in the order added.
// - Removing a plain listener while it runs, after which old WebKit may skip others.
// - Adding a listener again while the signal of its earlier self is live, where Chromium departs.
// - Detached trees, through which PhantomJS propagates nothing, and events that are not
//   cancelable, which `returnValue` cancels in some older engines.
import fc from 'fast-check';

const ANCESTORS = [0, 1];
const LISTENERS = 4;

const type = fc.constantFrom('a', 'a', 'a', 'b');
const listener = fc.nat(LISTENERS - 1);
const signal = fc.nat(2);
// The first leaf and its ancestors come up most, so that operations meet.
const dispatchTarget = fc.constantFrom(2, 2, 2, 2, 3, 4);

/** Left out: capture at an event's own target, which legacy engines do not run first. */
const standardPlace = fc.oneof(
  fc.record({ target: dispatchTarget, capture: fc.constant(false) }),
  fc.record({ target: fc.constantFrom(...ANCESTORS), capture: fc.boolean() }),
);

type Choice = [weight: number, fc.Arbitrary<object>];

const sometimes = <Value>(value: fc.Arbitrary<Value>) =>
  fc.option(value, { freq: 2, nil: undefined });
const never = fc.constant(undefined);
const op = (name: string, fields = {}) => fc.record({ op: fc.constant(name), ...fields });
const weighted = (...choices: Choice[]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const EVERYTHING = { capture: true, once: true, passive: true, signal: true };

function programsOf(has: typeof EVERYTHING, place, extras: Choice[], isSelfContained = false) {
  const identity = {
    place,
    type,
    listener,
    via: isSelfContained ? sometimes(fc.constantFrom('early', 'late', 'borrowed')) : never,
    asDictionary: has.capture ? fc.boolean() : fc.constant(false),
  };
  const add = op('add', {
    ...identity,
    once: has.once ? sometimes(fc.boolean()) : never,
    passive: has.passive ? sometimes(fc.boolean()) : never,
    signal: has.signal ? sometimes(signal) : never,
  });
  const remove = op('remove', identity);
  const abort = op('abort', { signal });
  const dispatch = op('dispatch', { target: dispatchTarget, type });
  const inListener = weighted(
    [3, add],
    [3, remove],
    [2, op('removeSelf')],
    [1, abort],
    [2, dispatch],
    [2, op('preventDefault')],
    [1, op('returnValue')],
    [1, op('stopPropagation')],
    [1, op('stopImmediatePropagation')],
  );
  return fc.record({
    isSelfContained: fc.constant(isSelfContained),
    bodies: fc.array(fc.array(inListener, { maxLength: 4 }), {
      minLength: LISTENERS,
      maxLength: LISTENERS,
    }),
    onAbort: fc.array(weighted([1, add], [1, dispatch], [1, op('stopImmediatePropagation')]), {
      maxLength: 2,
    }),
    main: fc.array(weighted([16, add], [4, remove], [2, abort], [10, dispatch], ...extras), {
      maxLength: 40,
      size: 'max',
    }),
  });
}

export const programs = programsOf(EVERYTHING, standardPlace, []);

/** With capture at an event's own node too. Current Chromium gets that wrong on a constructed target. */
export const programsOnATree = programsOf(
  EVERYTHING,
  fc.oneof(standardPlace, fc.record({ target: fc.nat(3), capture: fc.boolean() })),
  [[2, op('dispatch', { target: dispatchTarget, type, isPlain: fc.constant(true) })]],
);

/** One of the constructed target, three controllers and their signals. */
const victim = { victim: fc.nat(6) };

export const programsWithAccidents = programsOf(EVERYTHING, standardPlace, [
  [2, op('freeze', victim)],
  [2, op('useImpostors', victim)],
  [2, op('replaceGlobals')],
  [2, op('readSignals')],
  [
    1,
    op('rarely', {
      step: fc.oneof(
        op('loadAgain'),
        op('collect'),
        op('addInLostFrame', { place: standardPlace, type, listener, once: fc.boolean() }),
      ),
    }),
  ],
]);

/** Programs that use only what an engine has, and may lean on all of its quirks. */
export const programsWithin = (has: typeof EVERYTHING) =>
  programsOf(
    has,
    fc.record({ target: fc.nat(4), capture: fc.boolean() }),
    [
      [1, op('detach')],
      [2, op('dispatch', { target: dispatchTarget, type, isPlain: fc.constant(true) })],
    ],
    true,
  );
