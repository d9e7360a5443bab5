// The helpers that report every match share one search for each target.
import { createList } from '../../platform/linked-list.js';
import { changesOf, placesToSearch } from './changes.js';
import { matches, query } from './dom.js';
import { itemOf, join, snapshotOf, strongly, type Members, type Stop } from './members.js';
import { reachOf, withoutValues, type Reach } from './selector-reach.js';
import { watchContents } from './watch-tree.js';
import { createWeakTable, type WeakTable } from './weak-table.js';

export interface Searcher {
  selector: string;
  reach: Reach;
  /** Without `places`, the whole target has to be searched. It must not throw. */
  search(places?: Node[]): void;
}

interface Group {
  searchers: Members<Searcher>;
  /** What the searchers look for together, which rules out most changes for all of them at once. */
  sieve: { selector?: string; reach?: Reach };
  stop: Stop;
}

let groups: WeakTable<Group | undefined> | undefined;

const jointSelector = (searchers: Searcher[]): string =>
  searchers
    .filter(({ reach }) => !reach.usesAnything && !reach.usesSiblings)
    .map(({ selector }) => withoutValues(selector))
    .sort()
    .filter((each, index, all) => each !== all[index - 1])
    .join();

function jointReach(searchers: Searcher[]): Reach {
  const reach = reachOf(searchers.map(({ selector }) => selector).join());
  reach.usesAnything = searchers.some((searcher) => searcher.reach.usesAnything);
  return reach;
}

function notify(group: Group, records?: MutationRecord[]): void {
  const { sieve } = group;
  const searchers = snapshotOf(group.searchers).map(itemOf) as Searcher[];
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

function createGroup(target: Node): Group {
  const stopWatching = watchContents(target, (records) => notify(group, records));
  const stop = (): void => (groups!.set(target, undefined), stopWatching());
  const group: Group = { searchers: createList(), sieve: {}, stop };
  groups!.set(target, group);
  return group;
}

export function watchMatches(target: Node, searcher: Searcher): Stop {
  const group = (groups ||= createWeakTable()).get(target) || createGroup(target);
  const leave = join(group.searchers, strongly(searcher), group.stop);
  group.sieve = {};
  return () => {
    group.sieve = {};
    leave();
  };
}
