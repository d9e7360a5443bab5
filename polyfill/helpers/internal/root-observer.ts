// One MutationObserver for each root, which all its waiters share.
import { createList, isEmpty } from '../../platform/linked-list.js';
import { succeeds } from '../../platform/values.js';
import { forEachMember, joinWeakly, type Members, type Stop } from './members.js';
import { notifyMoved, type Notify } from './moved-nodes.js';
import { createWeakTable, type WeakTable } from './weak-table.js';

/** `isNews` is false if predicates have made all the changes. */
export type OnChanges = (records: MutationRecord[], isNews: boolean) => void;

/** It does not refer to its root, so that it keeps no view alive. */
interface RootObserver {
  observer: MutationObserver;
  kinds: MutationObserverInit | undefined;
  ofContents: Members<OnChanges>;
  ofPlaces: Members<Notify>;
  /** Records that we have taken from the observer, and not yet delivered. */
  setAside: MutationRecord[];
  hasNews: boolean;
  /** To observe anew ends the observing of subtrees that have just been removed. */
  mayHaveMissed: boolean;
}

const NODES = { childList: true, subtree: true };

/** Text counts, because of `:empty` and predicates. */
const EVERYTHING = {
  childList: true,
  subtree: true,
  attributes: true,
  attributeOldValue: true,
  characterData: true,
};

let observers: WeakTable<RootObserver | undefined> | undefined;

function deliver(shared: RootObserver, latest: MutationRecord[] | undefined): void {
  const { setAside, hasNews, mayHaveMissed } = shared;
  const records = latest ? setAside.concat(latest) : setAside;
  shared.setAside = [];
  shared.hasNews = shared.mayHaveMissed = false;
  if (!latest && !records.length) return;
  forEachMember(shared.ofContents, (onChanges) => onChanges(records, hasNews || !!latest));
  notifyMoved(shared.ofPlaces, mayHaveMissed ? undefined : records);
}

function createRootObserver(): RootObserver {
  const shared: RootObserver = {
    observer: new MutationObserver((records) => deliver(shared, records)),
    kinds: undefined,
    ofContents: createList(),
    ofPlaces: createList(),
    setAside: [],
    hasNews: false,
    mayHaveMissed: false,
  };
  return shared;
}

/** Takes the changes so far, to deliver them in a microtask. Says whether any are waiting for that. */
export function setChangesAside(root: Node, isNews: boolean): boolean {
  const shared = observers?.get(root);
  if (!shared) return false;
  // Test doubles of the observer often lack this method.
  const records = (shared.observer.takeRecords && shared.observer.takeRecords()) || [];
  if (records.length && !shared.setAside.length)
    void Promise.resolve().then(() => deliver(shared, undefined));
  records.forEach((record) => shared.setAside.push(record));
  if (isNews && records.length) shared.hasNews = true;
  return shared.setAside.length > 0;
}

/** Apart, so that the function's scope holds nothing else. */
const closerOf = (shared: RootObserver) => (): void => {
  if (!isEmpty(shared.ofContents) || !isEmpty(shared.ofPlaces)) return;
  shared.observer.disconnect();
  shared.kinds = undefined;
};

/** Observes no more than the waiters need. Throws for a root that is no node of the engine's. */
function fit(root: Node, shared: RootObserver): void {
  const kinds = isEmpty(shared.ofContents) ? NODES : EVERYTHING;
  if (kinds === shared.kinds || (kinds === NODES && isEmpty(shared.ofPlaces))) return;
  if (shared.kinds && setChangesAside(root, true)) shared.mayHaveMissed = true;
  shared.observer.observe(root, kinds);
  shared.kinds = kinds;
}

function observe<Waiter extends object>(
  root: Node,
  waiter: Waiter,
  membersOf: (shared: RootObserver) => Members<Waiter>,
): Stop | undefined {
  let shared = (observers ||= createWeakTable()).get(root);
  if (!shared || !shared.kinds) observers.set(root, (shared = createRootObserver()));
  const leave = joinWeakly(membersOf(shared), waiter, closerOf(shared));
  if (succeeds(() => fit(root, shared))) return () => (leave(), fit(root, shared));
  leave();
  return undefined;
}

// Each holds its waiter weakly. It gives nothing for a root that cannot be observed, as ShadyDOM's.

export const observeContents = (root: Node, onChanges: OnChanges): Stop | undefined =>
  observe(root, onChanges, (shared) => shared.ofContents);

export const observePlaces = (root: Node, notify: Notify): Stop | undefined =>
  observe(root, notify, (shared) => shared.ofPlaces);
