// Private state for any object, like the internal slots of the standards.
//
// An object carries a function that gives its record to that object alone. So an heir or a copy
// has none, and a deep freeze stops at the function. A WeakMap would leave no trace, but PhantomJS
// has none, Chromium 64 takes seven times as long to add to one, and frames could not share it.
import { indexOf, OwnWeakMap } from './built-ins.js';
import { append } from './lists.js';
import { bare, defineHidden } from './objects.js';

/**
 * Copies of the polyfill that use this name share their records, so a release that changes what a
 * record means takes a new one.
 */
const NAME = '__onceSlots2';

type Carrier = { [NAME]?: (owner: unknown) => object | undefined };

interface Table {
  get(object: object): object | undefined;
  set(object: object, record: object): unknown;
}

/** For objects that refuse the function, such as those that were sealed before we saw them. */
let sealed: Table | undefined;

function createTable(): Table {
  if (OwnWeakMap) return new OwnWeakMap();
  const pairs: unknown[] = [];
  return {
    get: (object) => pairs[indexOf.call(pairs, object) - 1] as object | undefined,
    set(object, record) {
      append(pairs, record);
      append(pairs, object);
    },
  };
}

/** Each module declares the slots that it uses. */
export function slotsOf<Slots>(object: unknown): Partial<Slots> | undefined {
  // Spelled out, since PhantomJS is slow with a computed name.
  const reveal = object && (object as Carrier).__onceSlots2;
  return (
    (typeof reveal === 'function' && reveal(object)) || (sealed && sealed.get(object as object))
  );
}

export const ensureSlots = <Slots>(object: object): Partial<Slots> =>
  slotsOf<Slots>(object) || addSlots(object);

/** A class, because engines make its instances much faster than objects without a prototype. */
class SlotRecord {}
bare(SlotRecord.prototype);

function addSlots(object: object): object {
  const record = new SlotRecord();
  defineHidden(object, NAME, (owner: unknown) => (owner === object ? record : undefined));
  if (!slotsOf(object)) (sealed ||= createTable()).set(object, record);
  return record;
}
