import type { Results } from '../results/schema.js';
import { UsageError } from '../support/errors.js';
import { readJson } from '../support/files.js';
import { inPackage } from '../support/paths.js';

/** What the build knows about the suite. */
export type Catalog = Pick<Results, 'suite' | 'tests'>;

/** `grep` keeps the tests that have that text in their id or title. */
export function loadCatalog(grep = ''): Catalog {
  const catalog = readJson(inPackage('dist/harness/suite/catalog.json')) as Catalog;
  const tests = catalog.tests.filter(({ id, title }) => id.includes(grep) || title.includes(grep));
  if (tests.length === 0) throw new UsageError(`no test has "${grep}" in its id or title`);
  return { ...catalog, tests };
}
