// The one list of what we ship. The build, `exports`, the size limits and the tests follow it.

export interface Entry {
  /** Its source is polyfill/entries/NAME.ts, or plugins/NAME.ts, and its import is `once-polyfill/NAME`. */
  name: string;
  /** A `patch` changes globals as it loads, and a `library` only exports. A `plugin` runs in a build tool. */
  kind: 'patch' | 'library' | 'plugin';
  /** Its file in dist/, without `.min.js`. The default is its name. */
  script?: string | null;
  /** Its key in `exports`. The default is `./NAME`. */
  subpath?: string | null;
  /** The global in which its script puts its exports. */
  global?: string;
  /** The most bytes that its script may have, gzipped. */
  limit?: number;
  /** Where plain code misses that limit: the most bytes that it may have meanwhile. */
  missedUpTo?: number;
  /** It has no busy path. Old engines make a closure on each call of a function that the minifier has inlined. */
  mayInline?: true;
}

const LIST: Entry[] = [
  { name: 'listener-options', kind: 'patch', limit: 5900, missedUpTo: 6400 },
  { name: 'abort-signal-no-fetch', kind: 'patch', limit: 3200, mayInline: true },
  { name: 'abort-signal', kind: 'patch', limit: 7500, missedUpTo: 8700 },
  { name: 'constructors', kind: 'patch' },
  { name: 'function-once', kind: 'patch', limit: 400, mayInline: true },
  { name: 'function-prototype-once', kind: 'patch' },
  { name: 'helpers', kind: 'library', script: 'once-helpers', global: 'OnceHelpers' },
  { name: 'ponyfill', kind: 'library', global: 'OncePonyfill', limit: 6200 },
  { name: 'runtime', kind: 'patch', limit: 9000, missedUpTo: 9500 },
  { name: 'once-polyfill', kind: 'patch', subpath: '.', limit: 14_400, missedUpTo: 16_000 },
  // After the files whose hashes it holds.
  { name: 'loader', kind: 'patch', subpath: null, limit: 1500, mayInline: true },
  { name: 'node', kind: 'patch', script: null, subpath: null },
  { name: 'install', kind: 'library', script: null },
  { name: 'vite', kind: 'plugin', script: null },
];

export const ENTRIES = LIST.map((entry) => ({
  script: entry.name,
  subpath: `./${entry.name}`,
  ...entry,
}));

export const SCRIPTS = ENTRIES.filter(({ script }) => script);
export const IMPORTS = ENTRIES.filter(({ subpath }) => subpath);

/** The entry that `once-polyfill` is under each of these conditions. */
const MAIN_UNDER = { 'react-native': 'runtime', node: 'node' };

/** Those that are built as ESM and as CommonJS. */
export const MODULES = ENTRIES.filter(
  ({ name, subpath }) => subpath || Object.values(MAIN_UNDER).includes(name),
);

/** Without its ending. */
export const moduleOf = (name: string, format: 'esm' | 'cjs'): string =>
  `dist/${format}/entries/${name}`;

/** The types lie beside each file. */
const conditionsOf = (name: string): object => ({
  import: `./${moduleOf(name, 'esm')}.js`,
  require: `./${moduleOf(name, 'cjs')}.js`,
});

/** The `exports` of package.json. */
export function exportsMap(): object {
  const forMain = Object.fromEntries(
    Object.entries(MAIN_UNDER).map(([condition, name]) => [condition, conditionsOf(name)]),
  );
  return {
    ...Object.fromEntries(
      IMPORTS.map(({ name, subpath }) => [
        subpath,
        { ...(subpath === '.' && forMain), ...conditionsOf(name) },
      ]),
    ),
    './karma.conf.cjs': './karma.conf.cjs',
    './dist/*': './dist/*',
    './package.json': './package.json',
  };
}
