import { poll } from './poll.js';
import { documentOf, rootsOf } from './tree.js';
import type { Stop } from './waiting.js';

export const NODES = { childList: true, subtree: true };

/** Text counts, because of `:empty` and predicates. */
export const EVERYTHING = { childList: true, subtree: true, attributes: true, characterData: true };

export interface Watch {
  stop: Stop;
  observer: MutationObserver;
  /** What the observer calls. */
  notify(this: void): void;
}

/**
 * Calls `check` after changes in any tree that `node` is in. It gets no records when the node has
 * come into another tree. It must not throw.
 */
export function watchTree(
  node: Node,
  kinds: MutationObserverInit,
  check: (records?: MutationRecord[]) => void,
): Watch {
  let roots: Node[] | undefined = [];
  let stopPolling: Stop | undefined;

  /** Says whether the node is in other trees than before. */
  function follow(): boolean {
    const [before, now] = [roots!, rootsOf(node)];
    const document = documentOf(node);
    // A detached node is likely to turn up in its document. For any other tree there is the timer.
    if (now.indexOf(document) < 0) {
      now.push(document);
      stopPolling ||= poll(() => follow() && check());
    } else {
      stopPolling?.();
      stopPolling = undefined;
    }
    roots = now;
    if (now.length === before.length && now.every((root, index) => root === before[index]))
      return false;
    now.forEach((root) => observer.observe(root, kinds));
    return true;
  }
  const notify = (records?: MutationRecord[]): void =>
    roots && check(follow() ? undefined : records);
  const observer = new MutationObserver(notify);
  follow();

  function stop(): void {
    roots = undefined;
    observer.disconnect();
    stopPolling?.();
  }
  return { stop, observer, notify };
}
