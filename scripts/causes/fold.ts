// Makes causes.yaml agree with the expectations files, after `--update-expectations` has changed those.
// A cause that still holds stays as it was written.
import { isDeepStrictEqual } from 'node:util';
import { stringify } from 'yaml';
import { ENGINES } from '../../harness/engines/table.js';
import { loadCatalog } from '../../harness/matrix/catalog.js';
import { builtInExpectationsFile, readExpectations } from '../../harness/results/expectations.js';
import { readText, writeText } from '../../harness/support/files.js';
import {
  CAUSES_FILE,
  claim,
  failuresOf,
  groupsOf,
  matching,
  readCauses,
  scopesOf,
  wordsOf,
  type Cause,
  type Failures,
  type Place,
} from './causes.js';

const ids = loadCatalog().tests.map(({ id }) => id);
const files = ENGINES.map(({ id }) => ({ id, ...readExpectations(builtInExpectationsFile(id)) }));
const keyOf = ({ status, reason }: Pick<Cause, 'status' | 'reason'>): string =>
  `${status} ${reason}`;

/** A list that covers each wanted test. It uses a pattern if `fits` accepts all that it matches. */
function shortList(wanted: string[], fits: (matched: string[]) => boolean): string {
  const words: string[] = [];
  let left = wanted;
  while (left.length > 0) {
    const id = left[0]!;
    const patterns = [
      id.replace(/.*@/, '*@'),
      id.replace(/\/.*/, '/*'),
      id.replace(/(\/\w+-).*/, '$1*'),
      `${id}*`,
    ];
    const word =
      patterns.find((each) => matching([each], left).length > 1 && fits(matching([each], ids))) ??
      id;
    const covered = matching([word], left);
    left = left.filter((each) => !covered.includes(each));
    words.push(word);
  }
  return words.join(' ');
}

function describe(
  status: Cause['status'],
  failures: Failures,
  claimed: Failures,
): Pick<Cause, 'tests' | 'where'> {
  const isFree = (cell: string, id: string): boolean => !!claimed.get(cell)?.includes(id);
  const failing = ids.filter((id) => [...failures.values()].some((tests) => tests.includes(id)));
  const isCovered = (id: string): boolean =>
    failing.includes(id) || [...failures.keys()].every((cell) => isFree(cell, id));
  // What an engine lacks, it will lack for a new test too. So there a pattern may need exceptions.
  const share = status === 'missing' ? 2 / 3 : 1;
  const tests = shortList(
    failing,
    (matched) => matched.filter(isCovered).length >= share * matched.length,
  );
  const all = matching(wordsOf(tests), ids);
  const exceptions: Failures = new Map(
    [...failures].map(([cell, own]) => {
      const spared = all.filter((id) => !own.includes(id) && !isFree(cell, id));
      return [cell, [shortList(spared, (matched) => !matched.some((id) => own.includes(id)))]];
    }),
  );
  const places = new Map<string, Place>();
  for (const {
    engine,
    subjects,
    scopes,
    tests: [except],
  } of groupsOf(exceptions)) {
    const place = {
      subjects: subjects.join(' '),
      ...(scopes.length < scopesOf(engine).length && { scopes: scopes.join(' ') }),
      ...(except && { except }),
    };
    const key = JSON.stringify(place);
    places.set(key, { engines: `${places.get(key)?.engines ?? ''} ${engine}`.trim(), ...place });
  }
  return { tests, where: [...places.values()] };
}

const observed = new Map<string, { about: Omit<Cause, 'tests' | 'where'>; failures: Failures }>();
for (const { engine, subjects, scopes, status, reason, isLimit, tests } of files.flatMap(
  (file) => file.expectations,
)) {
  const key = keyOf({ status, reason });
  if (!observed.has(key))
    observed.set(key, {
      about: { reason, status, ...(!!isLimit && { isLimit: true }) },
      failures: new Map(),
    });
  const cells = subjects.flatMap((subject) =>
    scopes.map((scope) => `${engine} ${subject} ${scope}`),
  );
  claim(observed.get(key)!.failures, new Map(cells.map((cell) => [cell, tests])));
}

const written = new Map(readCauses().causes.map((cause) => [keyOf(cause), cause]));
const sizeOf = (key: string): number =>
  new Set([...observed.get(key)!.failures.values()].flat()).size;
// A narrow cause comes before a wide one, which then needs no exception for its tests.
const order = [
  ...[...observed.keys()]
    .filter((key) => !written.has(key))
    .toSorted((a, b) => sizeOf(a) - sizeOf(b)),
  ...[...written.keys()].filter((key) => observed.has(key)),
];

const claimed: Failures = new Map();
const causes = order.map((key): Cause => {
  const { about, failures } = observed.get(key)!;
  for (const [cell, tests] of failures)
    failures.set(
      cell,
      ids.filter((id) => tests.includes(id)),
    );
  const before = written.get(key);
  const holds = before && isDeepStrictEqual(failuresOf(before, ids, claimed), failures);
  const cause = holds ? before : { ...about, ...describe(about.status, failures, claimed) };
  claim(claimed, failures);
  return cause;
});

const versions = Object.fromEntries(
  files.map(({ id, versions: seen = [] }) => [id, seen.join(' ')]),
);
const [introduction] = /^(#.*\n)*/.exec(readText(CAUSES_FILE))!;
const text = stringify(
  {
    versions,
    causes: causes.map((cause) => (cause.isLimit ? { ...cause, isLimit: 'true' } : cause)),
  },
  { schema: 'failsafe', lineWidth: 100 },
);
writeText(CAUSES_FILE, introduction + text);
