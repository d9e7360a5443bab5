import { closest } from 'fastest-levenshtein';
import type { Results, Test } from '../results/schema.js';
import { UsageError } from '../support/errors.js';
import { readText } from '../support/files.js';
import { inPackage } from '../support/paths.js';

/** What the build knows about the suite. */
export type Catalog = Pick<Results, 'suite' | 'tests'>;

const readCatalog = (): Catalog =>
  JSON.parse(readText(inPackage('dist/harness/suite/catalog.json'))) as Catalog;

/** `place` says where the ids were given. */
export function requireKnownIds(place: string, ids: string[]): void {
  const known = readCatalog().tests.map(({ id }) => id);
  const stray = ids.find((id) => !known.includes(id));
  if (stray !== undefined)
    throw new UsageError(
      `${place}: there is no test "${stray}"; the nearest is "${closest(stray.slice(0, 200), known)}"`,
    );
}

/** Keeps the tests that have one of these texts in their id or title, and those with these ids. */
export function loadCatalog(grep: string | string[] = [], ids: string[] = []): Catalog {
  const catalog = readCatalog();
  const texts = [grep].flat();
  if (texts.length + ids.length === 0) return catalog;

  const has = ({ id, title }: Test, text: string): boolean =>
    id.includes(text) || title.includes(text);
  const idle = texts.find((text) => !catalog.tests.some((test) => has(test, text)));
  if (idle !== undefined) throw new UsageError(`no test has "${idle}" in its id or title`);
  requireKnownIds('--test', ids);
  const tests = catalog.tests.filter(
    (test) => ids.includes(test.id) || texts.some((text) => has(test, text)),
  );
  return { ...catalog, tests };
}
