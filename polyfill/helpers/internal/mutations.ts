// One MutationObserver for each root, shared by all its waiters, and gone with the last of them.
import { removeItem } from '../../platform/lists.js';
import { changedElements, changedValues } from './changes.js';
import { query, read } from './dom.js';
import { isLocal, mayHaveNewMatch } from './local-selector.js';
import { poll } from './poll.js';
import { keyOf, type SelectorKey } from './selector-key.js';
import { documentOf, rootsOf } from './tree.js';
import type { Stop } from './waiting.js';

interface Watcher {
  node: Node;
  check(): void;
  /** While it is set, no element meets it, and `check` need not run. */
  key: SelectorKey | undefined;
  /** If it is set, `check` need run only when a changed subtree has a match. */
  localSelector: string | undefined;
  roots: WatchedRoot[];
  /** Set while the node is in no document. */
  stopPolling?: Stop | undefined;
}

interface WatchedRoot {
  root: Node;
  observer: MutationObserver;
  watchers: Watcher[];
}

/** Text counts, because of `:empty`. */
const EVERYTHING = { childList: true, subtree: true, attributes: true, characterData: true };

const watchedRoots: WatchedRoot[] = [];

function watchedRootFor(root: Node): WatchedRoot {
  const existing = watchedRoots.filter((each) => each.root === root)[0];
  if (existing) return existing;
  const observer = new MutationObserver((records) => notify(watched, records));
  const watched: WatchedRoot = { root, observer, watchers: [] };
  observer.observe(root, EVERYTHING);
  watchedRoots.push(watched);
  return watched;
}

/** Joins the new roots before it leaves the old, so that an observer in both keeps its records. */
function setRoots(watcher: Watcher, roots: Node[]): void {
  const before = watcher.roots;
  watcher.roots = roots.map(watchedRootFor);
  watcher.roots.forEach((watched) => {
    if (before.indexOf(watched) < 0) watched.watchers.push(watcher);
  });
  before.forEach((watched) => {
    if (watcher.roots.indexOf(watched) >= 0) return;
    removeItem(watched.watchers, watcher);
    if (!watched.watchers.length) {
      watched.observer.disconnect();
      removeItem(watchedRoots, watched);
    }
  });
}

function setPolling(watcher: Watcher, isWanted: boolean): void {
  if (isWanted === !!watcher.stopPolling) return;
  if (watcher.stopPolling) watcher.stopPolling();
  watcher.stopPolling = isWanted ? poll(() => followNode(watcher) && watcher.check()) : undefined;
}

/**
 * Says whether the node is in other trees than before. A detached node's document is watched too,
 * since that is where it is likely to turn up. But no observer could know which shadow root or
 * other tree to watch, so for those there is the timer.
 */
function followNode(watcher: Watcher): boolean {
  const own = rootsOf(watcher.node);
  const document = documentOf(watcher.node);
  const isDetached = own.indexOf(document) < 0;
  const roots = isDetached ? own.concat(document) : own;
  const before = watcher.roots;
  const hasMoved =
    roots.length !== before.length || roots.some((root, index) => root !== before[index]!.root);
  setPolling(watcher, isDetached);
  if (!hasMoved) return false;
  // What we knew about the old tree does not hold in a new one.
  if (before.length) watcher.key = watcher.localSelector = undefined;
  setRoots(watcher, roots);
  return true;
}

function notify({ watchers }: WatchedRoot, records: MutationRecord[]): void {
  const attributes: string[] = [];
  watchers.forEach(({ key }) => {
    if (key && attributes.indexOf(key.attribute) < 0) attributes.push(key.attribute);
  });
  const texts = attributes.length ? changedValues(records, attributes) : [];
  const mayBeMet = ({ attribute, text }: SelectorKey): boolean =>
    texts[attributes.indexOf(attribute)]!.indexOf(text) >= 0;
  const changed = changedElements(records);

  watchers.slice().forEach((watcher) => {
    // An earlier watcher's callback may have stopped this one.
    if (!watcher.roots.length) return;
    if (read(watcher.node, 'nodeType') !== 9) followNode(watcher);
    if (watcher.key && mayBeMet(watcher.key)) watcher.key = undefined;
    const { key, localSelector } = watcher;
    if (!key && (!localSelector || mayHaveNewMatch(changed, localSelector))) watcher.check();
  });
}

/** What a waiter looks for, so that changes which cannot bring it are passed over. */
export interface Interest {
  selector: string;
  /** Whether an element that matches may be refused now, and taken after any later change. */
  reconsiders: boolean;
}

/** Calls `check`, which must not throw, after changes in any tree that `node` is in. */
export function watchTree(node: Node, check: () => void, interest?: Interest): Stop {
  const watcher: Watcher = { node, check, key: undefined, localSelector: undefined, roots: [] };
  if (interest) {
    const { selector, reconsiders } = interest;
    const root = rootsOf(node)[0] as ParentNode;
    const key = keyOf(selector);
    // A query does not look at the root itself.
    if (key && read(root, 'nodeType') !== 1 && !query(root, key.source)) watcher.key = key;
    if (!reconsiders && isLocal(selector)) watcher.localSelector = selector;
  }
  followNode(watcher);
  return () => {
    setRoots(watcher, []);
    setPolling(watcher, false);
  };
}
