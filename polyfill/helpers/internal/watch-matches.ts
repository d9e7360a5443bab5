// The helpers that report every match share one observer for each target.
import { changesOf, placesToSearch } from './changes.js';
import { matches, query } from './dom.js';
import type { Reach } from './selector-reach.js';
import type { Stop } from './waiting.js';
import { watchTree } from './watch-tree.js';

export interface Searcher {
  selector: string;
  reach: Reach;
  /** Without `places`, the whole target has to be searched. It must not throw. */
  search(places?: Node[]): void;
}

interface Group {
  target: Node;
  searchers: Searcher[];
  stop: Stop;
}

const KINDS = {
  childList: true,
  subtree: true,
  attributes: true,
  attributeOldValue: true,
  characterData: true,
};

let groups: Group[] = [];

function notify({ searchers }: Group, records?: MutationRecord[]): void {
  const changes = records && changesOf(records);
  if (changes && changes.added.length && searchers.length > 1) {
    // One query rules out most insertions for all the selectors.
    const any = searchers
      .filter(({ reach }) => !reach.usesAnything && !reach.usesSiblings)
      .map(({ selector }) => selector)
      .join();
    changes.added = changes.added.filter((each) => any && (matches(each, any) || query(each, any)));
  }
  searchers.forEach((searcher) => {
    const places = changes && placesToSearch(searcher.reach, changes);
    if (!places || places.length) searcher.search(places);
  });
}

export function watchMatches(target: Node, searcher: Searcher): Stop {
  const group: Group = groups.filter((each) => each.target === target)[0] || {
    target,
    searchers: [],
    stop: watchTree(target, KINDS, (records) => notify(group, records)).stop,
  };
  if (!group.searchers.length) groups.push(group);
  // A new list, since a callback may start or stop a search while we go through the old one.
  group.searchers = group.searchers.concat(searcher);
  return () => {
    group.searchers = group.searchers.filter((each) => each !== searcher);
    if (group.searchers.length) return;
    group.stop();
    groups = groups.filter((each) => each !== group);
  };
}
