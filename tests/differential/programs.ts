// Random programs over five targets: root > middle > two leaves, and a constructed target.
import fc from 'fast-check';

const ANCESTORS = [0, 1];
const LISTENERS = 4;

const type = fc.constantFrom('a', 'a', 'a', 'b');
const listener = fc.nat(LISTENERS - 1);
const signal = fc.nat(2);
// The first leaf and its ancestors come up most, so that operations meet.
const dispatchTarget = fc.constantFrom(2, 2, 2, 2, 3, 4);

/** Left out: capture at an event's own target, which legacy engines do not run first. */
const place = fc.oneof(
  fc.record({ target: dispatchTarget, capture: fc.constant(false) }),
  fc.record({ target: fc.constantFrom(...ANCESTORS), capture: fc.boolean() }),
);

const sometimes = <Value>(value: fc.Arbitrary<Value>) =>
  fc.option(value, { freq: 2, nil: undefined });
const op = (name: string, fields = {}) => fc.record({ op: fc.constant(name), ...fields });
const weighted = (...choices: [number, fc.Arbitrary<object>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const identity = { place, type, listener, asDictionary: fc.boolean() };
const add = op('add', {
  ...identity,
  once: sometimes(fc.boolean()),
  passive: sometimes(fc.boolean()),
  signal: sometimes(signal),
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

export const programs = fc.record({
  bodies: fc.array(fc.array(inListener, { maxLength: 4 }), {
    minLength: LISTENERS,
    maxLength: LISTENERS,
  }),
  onAbort: fc.array(weighted([1, add], [1, dispatch], [1, op('stopImmediatePropagation')]), {
    maxLength: 2,
  }),
  main: fc.array(weighted([8, add], [2, remove], [1, abort], [5, dispatch]), {
    maxLength: 40,
    size: 'max',
  }),
});
