// Finds the waiters whose nodes a batch of changes may have moved. That takes as long as the shorter of
// two ways: looking through what came and went, and asking every waiter.
import type { Link } from '../../platform/linked-list.js';
import { invoke, read } from './dom.js';
import { forEachMember, joinAt, type Members, type Stop } from './members.js';
import { createWeakTable, type WeakTable } from './weak-table.js';

export type Notify = () => void;

/** This many are always asked, which also finds a node that has come inside a shadow root. */
const FEW = 32;

let waitersAt: WeakTable<Members<Notify>> | undefined;

export const expectMove = (node: Node, notify: Notify): Stop =>
  joinAt((waitersAt ||= createWeakTable()), node, notify);

/** Gives nothing once it has seen as many elements as there are waiters. */
function findMoved(
  waiters: Members<Notify>,
  records: MutationRecord[],
): Members<Notify>[] | undefined {
  const found: Members<Notify>[] = [];
  let counted: Link = waiters;
  const countOne = (): boolean => (counted = counted.next!) !== waiters;
  for (let count = 0; count <= FEW; count++) if (!countOne()) return undefined;

  function lookAt(nodes: ArrayLike<Node>, isDeep: boolean): boolean {
    for (let index = 0, node; (node = nodes[index]); index++) {
      const here = waitersAt!.get(node);
      if (here) found.push(here);
      if (!countOne()) return false;
      const hasMore = isDeep && read(node, 'nodeType') === 1;
      if (hasMore && !lookAt(invoke(node as Element, 'getElementsByTagName', '*'), false))
        return false;
    }
    return true;
  }
  const isDone = records.every(
    ({ addedNodes, removedNodes }) => lookAt(addedNodes, true) && lookAt(removedNodes, true),
  );
  return isDone ? found : undefined;
}

/** Without `records`, any node may have moved. */
export function notifyMoved(waiters: Members<Notify>, records: MutationRecord[] | undefined): void {
  ((records && findMoved(waiters, records)) || [waiters]).forEach((some) =>
    forEachMember(some, (notify) => notify()),
  );
}
