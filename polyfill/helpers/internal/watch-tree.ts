// A wait follows its node from tree to tree, and lives as long as the node does.
import { keepWith, type Stop } from './members.js';
import { expectMove, type Notify } from './moved-nodes.js';
import { poll } from './poll.js';
import { observeContents, observePlaces } from './root-observer.js';
import { documentOf, hostOf, rootsOf } from './tree.js';

type Stops = (Stop | undefined)[];

interface Following {
  /** Says whether the node is in other trees than before. */
  follow(this: void): boolean;
  stop: Stop;
}

/** Calls `watchRoots` now and whenever the roots have changed, and then stops what it began before. */
function followRoots(
  node: Node,
  watchRoots: (roots: Node[], isDetached: boolean) => Stops,
): Following {
  let known: Node[] = [];
  let stops: Stops = [];
  function replaceStops(next: Stops): void {
    const earlier = stops;
    stops = next;
    earlier.forEach((stop) => stop?.());
  }
  function follow(): boolean {
    const roots = rootsOf(node);
    const document = documentOf(node);
    const now = roots.concat(document);
    if (now.length === known.length && now.every((root, index) => root === known[index]))
      return false;
    known = now;
    replaceStops(watchRoots(roots, roots.indexOf(document) < 0));
    return true;
  }
  follow();
  return { follow, stop: () => replaceStops([]) };
}

/** A detached node is likely to turn up in its document. For any other tree there is the timer. */
function watchForMoves(node: Node, roots: Node[], isDetached: boolean, notify: Notify): Stops {
  const watches: Stops = isDetached
    ? [observePlaces(documentOf(node), notify), poll(node, notify)]
    : roots.map((root) => observePlaces(root, notify));
  // A node in a shadow tree moves with its host.
  const hosts = roots.map(hostOf).filter(Boolean) as Node[];
  return watches.concat(hosts.concat(node).map((each) => expectMove(each, notify)));
}

/** Calls `check` when the node may have come into a document, or left one. It must not throw. */
export function watchPlace(node: Node, check: () => void): Stop {
  const notify = (): void => (follow(), check());
  const { follow, stop } = followRoots(node, (roots, isDetached) =>
    watchForMoves(node, roots, isDetached, notify),
  );
  return stop;
}

/**
 * Calls `check` after changes in any tree that the node is in. It gets no records if they do not tell
 * all, as when the node has come into another tree. It must not throw. While `ignoresPredicates()`
 * holds, what predicates change does not count.
 */
export function watchContents(
  node: Node,
  check: (records?: MutationRecord[]) => void,
  ignoresPredicates?: () => boolean,
): Stop {
  // ShadyDOM shows the changes of its roots in the tree around them, and under other parents.
  let seesEveryRoot: boolean;
  function onChanges(records: MutationRecord[], isNews: boolean): void {
    if (follow()) check();
    else if (isNews || !ignoresPredicates?.()) check(seesEveryRoot ? records : undefined);
  }
  const onMove = (): unknown => follow() && check();
  const { follow, stop } = followRoots(node, (roots, isDetached) => {
    const stops = roots.map((root) => observeContents(root, onChanges));
    seesEveryRoot = stops.every(Boolean);
    return stops.concat(
      keepWith(node, onChanges),
      isDetached ? watchForMoves(node, roots, true, onMove) : [],
    );
  });
  return stop;
}
