// The helpers that report every match share one observer for each target.
import { changesOf, placesToSearch } from './changes.js';
import { matches, query } from './dom.js';
import { reachOf, withoutValues, type Reach } from './selector-reach.js';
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
  /** What the searchers look for together, which rules out most changes for all of them at once. */
  sieve: { selector?: string; reach?: Reach };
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

const jointSelector = (searchers: Searcher[]): string =>
  searchers
    .filter(({ reach }) => !reach.usesAnything && !reach.usesSiblings)
    .map(({ selector }) => withoutValues(selector))
    .filter((each, index, all) => all.indexOf(each) === index)
    .join();

function jointReach(searchers: Searcher[]): Reach {
  const reach = reachOf(searchers.map(({ selector }) => selector).join());
  reach.usesAnything = searchers.some((searcher) => searcher.reach.usesAnything);
  return reach;
}

function notify({ searchers, sieve }: Group, records?: MutationRecord[]): void {
  const changes = records && changesOf(records);
  if (changes && searchers.length > 1) {
    changes.added = changes.added.filter((each) => {
      const selector = (sieve.selector ??= jointSelector(searchers));
      return selector && (matches(each, selector) || query(each, selector));
    });
    if (placesToSearch((sieve.reach ||= jointReach(searchers)), changes)?.length === 0) return;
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
    sieve: {},
    stop: watchTree(target, KINDS, (records) => notify(group, records)).stop,
  };
  if (!group.searchers.length) groups.push(group);
  // A new list, since a callback may start or stop a search while we go through the old one.
  group.searchers = group.searchers.concat(searcher);
  group.sieve = {};
  return () => {
    group.sieve = {};
    group.searchers = group.searchers.filter((each) => each !== searcher);
    if (group.searchers.length) return;
    group.stop();
    groups = groups.filter((each) => each !== group);
  };
}
