// The means of hiding state on any object, like the internal slots of the standards.
//
// An object carries a function, under a key that is not enumerable, that gives its records to that
// object alone. So an object that inherits from it has none, and a deep freeze stops at the function.
// A WeakMap would leave no trace, but PhantomJS has none, Chromium 64 takes seven times as long to
// add to one, and frames could not share it.
import { createObject, OwnWeakMap } from './built-ins.js';
import { defineHidden } from './objects.js';
import { succeeds } from './values.js';

/** All that is hidden on one object. Each module adds the member that it owns, with `declare module`. */
// oxlint-disable-next-line typescript/no-empty-interface
export interface Records {}

/** Copies that use this name share their records, so a release that changes the shape of one takes a new name. */
const NAME = '__once5';

function findSymbol(): symbol | undefined {
  let symbol: symbol | undefined;
  // An imitation of symbols gives an object.
  succeeds(() => typeof Symbol() === 'symbol' && (symbol = Symbol.for(NAME)));
  return symbol;
}

const SYMBOL = /* @__PURE__ */ findSymbol();

type Revealer = (owner: unknown) => Partial<Records> | undefined;
type Carrier = Record<string | symbol, Revealer | undefined>;

/** The name is spelt out, since PhantomJS is slow with a computed one. */
const revealerOf = (object: object): Revealer | undefined =>
  SYMBOL ? (object as Carrier)[SYMBOL] : (object as Carrier).__once5;

/** For objects that refuse the function, such as those that were sealed before we saw them. */
let sealed: { get(object: object): Partial<Records> | undefined } | undefined;

/** Engines make its instances much faster than objects without a prototype. */
function Holder(): void {}

/** For a record whose members are absent until they are set, whatever a page has added to `Object.prototype`. */
export const emptyRecord = <Shape>(): Shape => new (Holder as unknown as new () => Shape)();

/** What a value without records has. Nothing may be written to it. */
export const NO_RECORDS: Partial<Records> = (Holder.prototype = createObject<object>(null));

export function recordsOf(value: unknown): Readonly<Partial<Records>> {
  const reveal = value && revealerOf(value);
  return (
    (typeof reveal === 'function' && (reveal(value) as Partial<Records>)) ||
    (sealed && sealed.get(value as object)) ||
    NO_RECORDS
  );
}

export function ensureRecords(object: object): Partial<Records> {
  let records: Partial<Records> = recordsOf(object);
  if (records === NO_RECORDS) {
    const reveal = revealing(object, (records = emptyRecord()));
    defineHidden(object, SYMBOL || NAME, reveal);
    if (revealerOf(object) !== reveal) {
      keepApart(object, records, reveal);
    }
  }
  return records;
}

function keepApart(object: object, records: Partial<Records>, reveal: Revealer): void {
  const earlier = sealed;
  if (OwnWeakMap) ((sealed ||= new OwnWeakMap()) as WeakMap<object, unknown>).set(object, records);
  // Without WeakMap, the objects are asked for one after another.
  else sealed = { get: (owner) => reveal(owner) || (earlier && earlier.get(owner)) };
}

const revealing =
  (object: object, records: Partial<Records>): Revealer =>
  (owner) =>
    owner === object ? records : undefined;
