// https://dom.spec.whatwg.org/#abort-signal-garbage-collection
// A source holds a dependent signal only while that has a listener or an abort algorithm. We need
// not count those: the source holds the two lists, and each item of either leads to the signal.
import { createList, unlink } from '../platform/linked-list.js';
import { append, forEach } from '../platform/lists.js';
import { holdStrongly, type HoldDependent } from './dependent-signal.js';
import { targetRecord } from './listener-list.js';
import type { Dependency, Hold, SignalRecord } from './signal.js';

/** What the sources hold. */
interface WeakHold extends Hold {
  lists: object[];
  sources: Dependency[];
}

const OwnWeakRef = typeof WeakRef === 'function' ? WeakRef : undefined;

/** The hold is known only weakly, or this module would keep alive all that the sources do. */
function leaveSources(known: WeakRef<WeakHold>): void {
  const hold = known.deref();
  if (hold) forEach(hold.sources, unlink);
}

const registry =
  typeof FinalizationRegistry === 'function' && new FinalizationRegistry(leaveSources);

let unswept: WeakRef<WeakHold>[] = [];
let sweepAt = 0;

/** Hermes has no FinalizationRegistry, so there we look for collected signals whenever the holds have doubled. */
function sweepLater(latest: WeakRef<WeakHold>): void {
  if (unswept.length >= sweepAt) {
    const all = unswept;
    unswept = [];
    forEach(all, (known) => (known.deref()?.() ? append(unswept, known) : leaveSources(known)));
    sweepAt = 2 * unswept.length;
  }
  append(unswept, latest);
}

/** Apart, so that the function's scope holds nothing else. */
const derefOf =
  (weak: WeakRef<SignalRecord>): Hold =>
  () =>
    weak.deref();

/** Only for a signal that is a target of ours, since only there do we know every listener. */
export const holdWeakly: HoldDependent = (record) => {
  if (!OwnWeakRef) return holdStrongly(record);
  const hold = derefOf(new OwnWeakRef(record)) as WeakHold;
  hold.lists = [targetRecord.get(record.owner)!, (record.algorithms = createList())];
  hold.sources = record.sources!;
  if (registry) registry.register(record, new OwnWeakRef(hold));
  else sweepLater(new OwnWeakRef(hold));
  return hold;
};
