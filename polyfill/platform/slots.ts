// Private state for any object, like the internal slots of the standards. schema.ts lists them.
//
// An object carries a function that gives its record to that object alone. So a copy of it, or an
// object that inherits from it, has none, and a deep freeze stops at the function. A WeakMap would
// leave no trace, but PhantomJS has none, Chromium 64 takes seven times as long to add to one, and
// frames could not share it.
import { OwnWeakMap } from './built-ins.js';
import { bare, defineHidden } from './objects.js';
import type { Slots } from './schema.js';
import { succeeds } from './values.js';

/** Copies that use this name share their records, so a release that changes the schema takes a new one. */
const NAME = '__onceSlots4';

function findSymbol(): symbol | undefined {
  let symbol: symbol | undefined;
  // An imitation of symbols gives an object.
  succeeds(() => typeof Symbol() === 'symbol' && (symbol = Symbol.for(NAME)));
  return symbol;
}

const SYMBOL = /* @__PURE__ */ findSymbol();

type Carrier = Record<string | symbol, ((owner: unknown) => Slots | undefined) | undefined>;

/** The name is spelt out, since PhantomJS is slow with a computed one. */
const revealerOf = (object: object): Carrier[string] =>
  SYMBOL ? (object as Carrier)[SYMBOL] : (object as Carrier).__onceSlots4;

/** For objects that refuse the function, such as those that were sealed before we saw them. */
let sealed: { get(object: object): Slots | undefined } | undefined;

/** A class, because engines make its instances much faster than objects without a prototype. */
export class SlotRecord {}

/** The empty record of every value that has none. Nothing may be written to it. */
const NO_SLOTS: Slots = /* @__PURE__ */ bare(SlotRecord.prototype);

export function slotsOf(value: unknown): Readonly<Slots> {
  const reveal = value && revealerOf(value);
  return (
    (typeof reveal === 'function' && (reveal(value) as Slots)) ||
    (sealed && sealed.get(value as object)) ||
    NO_SLOTS
  );
}

/** For any object, and so without a property that a copy of it would take along. */
export function ensureSlots(object: object): Slots {
  let record: Slots = slotsOf(object);
  if (record === NO_SLOTS) {
    const reveal = revealing(object, (record = new SlotRecord()));
    defineHidden(object, SYMBOL || NAME, reveal);
    if (revealerOf(object) !== reveal) {
      const earlier = sealed;
      // PhantomJS has no WeakMap, so there the objects are asked for one after another.
      sealed = OwnWeakMap
        ? ((earlier as WeakMap<object, Slots>) || new OwnWeakMap()).set(object, record)
        : { get: (owner) => reveal(owner) || (earlier && earlier.get(owner)) };
    }
  }
  return record;
}

/** For a new instance of a class of ours. To assign is several times as fast as to define. */
export function giveSlots<Own extends Slots>(instance: object, record: Own): Own {
  if (SYMBOL) (instance as Carrier)[SYMBOL] = revealing(instance, record);
  else defineHidden(instance, NAME, revealing(instance, record));
  return record;
}

const revealing =
  (object: object, record: Slots): NonNullable<Carrier[string]> =>
  (owner) =>
    owner === object ? record : undefined;
