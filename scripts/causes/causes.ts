// tests/conformance/causes.yaml states each known failure once. The expectations files follow from it.
import { parse } from 'yaml';
import { ENGINES } from '../../harness/engines/table.js';
import { builtInExpectationsFile } from '../../harness/results/expectations.js';
import type { Expectation } from '../../harness/results/schema.js';
import { readText, toJson, writeText } from '../../harness/support/files.js';
import { groupBy } from '../../harness/support/group-by.js';
import { SCOPES } from '../../harness/support/protocol.js';

export const CAUSES_FILE = 'tests/conformance/causes.yaml';

/** Each list is words with spaces between. In a list of tests, `*` stands for any text. */
export interface Place {
  engines: string;
  /** By default, both. */
  subjects?: string;
  /** By default, each scope that the engine has. */
  scopes?: string;
  /** The cause's tests that it does not touch here. */
  except?: string;
}

export interface Cause {
  reason: string;
  /** By default, `fail`. */
  status?: Expectation['status'];
  /** No script can do better. */
  isLimit?: true;
  tests: string;
  where: Place[];
}

export interface Causes {
  /** The versions of each engine in which its failures were seen. */
  versions: Record<string, string>;
  causes: Cause[];
}

/** In the file, a cause that has one place has that place's fields itself. */
export function readCauses(): Causes {
  const file = parse(readText(CAUSES_FILE), { schema: 'failsafe' }) as Causes;
  const causes = file.causes.map(({ reason, status, isLimit, tests, where, ...place }) => ({
    reason,
    status,
    isLimit,
    tests,
    where: where ?? [place as Place],
  }));
  return { ...file, causes };
}

export const wordsOf = (list = ''): string[] => list.split(/\s+/).filter(Boolean);

export function matching(patterns: string[], ids: string[]): string[] {
  const pattern = new RegExp(`^(${patterns.join('|').replaceAll('*', '.*')})$`);
  return ids.filter((id) => pattern.test(id));
}

export function scopesOf(id: string): string[] {
  const engine = ENGINES.find((each) => each.id === id);
  if (!engine) throw new Error(`${CAUSES_FILE}: there is no engine "${id}"`);
  return engine.kind === 'emulated' ? ['window'] : [...SCOPES];
}

/** A place for each single cell. */
export const cellsIn = (where: Place[]): Place[] =>
  where.flatMap(({ engines, subjects = 'native polyfill', scopes, except }) =>
    wordsOf(engines).flatMap((engine) =>
      wordsOf(subjects).flatMap((subject) =>
        (scopes ? wordsOf(scopes) : scopesOf(engine)).map((scope) => ({
          engines: engine,
          subjects: subject,
          scopes: scope,
          except,
        })),
      ),
    ),
  );

export const keyOf = ({ engines, subjects, scopes }: Place): string =>
  `${engines} ${subjects} ${scopes}`;

/** By cell, as in `phantomjs native window`: some of its tests. */
export type Failures = Map<string, string[]>;

/** Leaves out what is `claimed` by an earlier cause. */
export function failuresOf({ tests, where }: Cause, ids: string[], claimed: Failures): Failures {
  const lists = [tests, ...where.map(({ except }) => except)];
  const idle = lists
    .flatMap((list) => wordsOf(list))
    .find((word) => matching([word], ids).length === 0);
  if (idle) throw new Error(`${CAUSES_FILE}: no test matches "${idle}"`);

  const failures: Failures = new Map();
  const all = matching(wordsOf(tests), ids);
  for (const place of cellsIn(where)) {
    const cell = keyOf(place);
    const spared = [...matching(wordsOf(place.except), all), ...(claimed.get(cell) ?? [])];
    const own = all.filter((id) => !spared.includes(id));
    if (own.length > 0) failures.set(cell, own);
  }
  return failures;
}

/** Makes one place of those that differ only in this field. */
export const joinedBy = <Each extends Place>(field: keyof Place, places: Each[]): Each[] =>
  [...groupBy(places, (place) => JSON.stringify({ ...place, [field]: undefined })).values()].map(
    (alike) => {
      const words = alike.map((place) => place[field]!);
      return { ...alike[0]!, [field]: (field === 'engines' ? words : words.toSorted()).join(' ') };
    },
  );

/** Writes a file in format 1 for each engine. `ids` are those of all tests. */
export function writeExpectations(ids: string[]): void {
  const { versions, causes } = readCauses();
  const claimed: Failures = new Map();
  const all = causes.flatMap((cause) => {
    const { status = 'fail', reason, isLimit } = cause;
    const failures = failuresOf(cause, ids, claimed);
    for (const [cell, tests] of failures)
      claimed.set(cell, [...(claimed.get(cell) ?? []), ...tests]);
    const cells = [...failures].map(([cell, tests]) => {
      const [engines = '', subjects, scopes] = cell.split(' ');
      return { engines, subjects, scopes, tests };
    });
    return joinedBy('subjects', joinedBy('scopes', cells)).map((place) => ({
      engine: place.engines,
      subjects: wordsOf(place.subjects),
      scopes: wordsOf(place.scopes),
      status,
      reason,
      ...(isLimit && { isLimit: true }),
      tests: place.tests,
    }));
  });
  for (const { id } of ENGINES) {
    const expectations = all.filter(({ engine }) => engine === id);
    writeText(
      builtInExpectationsFile(id),
      toJson({ format: 1, versions: wordsOf(versions[id]), expectations }),
    );
  }
}
