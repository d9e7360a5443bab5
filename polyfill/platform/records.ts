// The means of hiding state on any object, like the internal slots of the standards.
//
// An object carries a function, under a key that is not enumerable, that gives its records to that
// object alone. So an object that inherits from it has none, and a deep freeze stops at the function.
// A WeakMap would leave no trace, but PhantomJS has none, Chromium 64 takes seven times as long to
// add to one, and frames could not share it.
import { createObject, OwnWeakMap } from './built-ins.js';
import { defineHidden } from './objects.js';
import { RELEASE } from './release.js';
import { succeeds } from './values.js';

/** One kind of hidden state. The module that owns it defines it, and exports it to those that may use it. */
export interface PrivateRecord<Value> {
  get(this: void, object: unknown): Value | undefined;
  set(this: void, object: object, value: Value): Value;
}

type Records = Record<string, unknown>;
type Revealer = (owner: unknown) => Records | undefined;
type Carrier = Record<string | symbol, Revealer | undefined>;

const NAME = '__once';

let SYMBOL: symbol | undefined;
// An imitation of symbols gives an object.
succeeds(() => typeof Symbol() === 'symbol' && (SYMBOL = Symbol.for(NAME)));

/** The name is spelt out, since PhantomJS is slow with a computed one. */
const revealerOf = (object: object): Revealer | undefined =>
  SYMBOL ? (object as Carrier)[SYMBOL] : (object as Carrier).__once;

/** For objects that refuse the function, such as those that were sealed before we saw them. */
let sealed: { get(object: object): Records | undefined } | undefined;

/** Engines make its instances much faster than objects without a prototype. */
function Empty(): void {}
Empty.prototype = createObject(null);

/** An object whose members are absent until they are set, whatever a page has added to `Object.prototype`. */
export const emptyObject = <Shape>(): Shape => new (Empty as unknown as new () => Shape)();

function recordsOf(value: unknown): Records | undefined {
  const reveal = value && revealerOf(value);
  return (
    (typeof reveal === 'function' && (reveal(value) as Records)) ||
    (sealed && sealed.get(value as object))
  );
}

export const hasRecords = (value: unknown): boolean => !!recordsOf(value);

function createRecords(object: object): Records {
  const records = emptyObject<Records>();
  const reveal: Revealer = (owner) => (owner === object ? records : undefined);
  defineHidden(object, SYMBOL || NAME, reveal);
  if (revealerOf(object) !== reveal) keepApart(object, records, reveal);
  return records;
}

function keepApart(object: object, records: Records, reveal: Revealer): void {
  const earlier = sealed;
  if (OwnWeakMap) ((sealed ||= new OwnWeakMap()) as WeakMap<object, unknown>).set(object, records);
  // Without WeakMap, the objects are asked for one after another.
  else sealed = { get: (owner) => reveal(owner) || (earlier && earlier.get(owner)) };
}

/** Only copies of one release share a record. To another release, we are another library. */
export function defineRecord<Value>(name: string): PrivateRecord<Value> {
  const key = name + RELEASE;
  return {
    get(object) {
      const records = recordsOf(object);
      return records && (records[key] as Value | undefined);
    },
    set: (object, value) => ((recordsOf(object) || createRecords(object))[key] = value),
  };
}
