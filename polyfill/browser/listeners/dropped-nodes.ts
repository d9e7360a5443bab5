// Without WeakRef, a signal holds each listener that is tied to it, and so its target. A node that
// has left the page has probably been dropped, so the signal lets go of its listeners. No abort is
// lost by that: such a listener asks its signal before it runs.
import { removeAbortAlgorithm } from '../../dom/abort-algorithms.js';
import { isRemoved } from '../../dom/listener-list.js';
import type { HostListener } from '../../host/listeners.js';
import {
  createList,
  isEmpty,
  link,
  unlink,
  type Link,
  type List,
} from '../../platform/linked-list.js';
import type { Realm } from '../../platform/realm.js';
import { defineRecord } from '../../platform/records.js';

interface Tie extends Link {
  listener: HostListener;
}

/** Of a node: the listeners that their signals have let go of. */
const untiedRecord = defineRecord<List<Tie>>('untied');

const TIES_BEFORE_REVIEW = 32;

const tied = createList<Tie>();
let newTies = 0;

function isInPage(node: Node): unknown {
  try {
    const document = node.ownerDocument!;
    return document.defaultView && (node.isConnected ?? document.documentElement.contains(node));
  } catch {
    // Markup has hidden one of those members.
    return false;
  }
}

/** Goes round the list, from where it last stopped, until it has kept `count` ties. */
function review(list: List<Tie>, count: number, keeps: (tie: Tie) => unknown): void {
  while (count && !isEmpty(list)) {
    const tie = list.next as Tie;
    unlink(tie);
    if (keeps(tie)) {
      link(list, tie);
      count--;
    }
  }
}

function keepIfInPage(tie: Tie): boolean {
  const { target, abortAlgorithm } = tie.listener;
  if (isInPage(target as Node)) return true;
  removeAbortAlgorithm(abortAlgorithm);
  link(untiedRecord.get(target) || untiedRecord.set(target, createList()), tie);
  return false;
}

function reviewTies(): void {
  review(tied, 2 * newTies, keepIfInPage);
  newTies = 0;
}

/** For a listener with a signal that the engine has just got. */
export function watchForDroppedNode({ setTimeout }: Realm, listener: HostListener): void {
  const { target, detach } = listener;
  if (!(target as Node).ownerDocument || listener.removed) return;
  const tie = link(tied, { listener });
  listener.detach = (isAborted) => (unlink(tie), detach!(isAborted));
  // A node that is in use outside the page, as an `Audio` is, must not gather aborted listeners.
  const untied = untiedRecord.get(target);
  if (untied) review(untied, 2, (each) => !isRemoved(each.listener));
  // In a later task, since a view often gets its listeners before it is put in the page.
  if (++newTies === TIES_BEFORE_REVIEW) setTimeout!(reviewTies, 0);
}
