// Besides the usual rules, each folder may import only from the layers below it: see docs/architecture.md.

/** From the top. The folders of one layer do not import each other. */
const POLYFILL = ['entries', 'install', 'browser runtime', 'host', 'dom', 'webidl', 'platform'];
const HARNESS = [
  'cli',
  'karma bench',
  'matrix',
  'sessions',
  'reports engines',
  'results page',
  'support',
];

/**
 * @param {string} folder
 * @param {string[]} others
 */
function mayNotImport(folder, others) {
  // Nothing in polyfill/ may import a package or the harness either.
  const outside = folder.startsWith('polyfill') ? '^[^.]|/(harness|scripts|tests|plugins)/|' : '';
  const regex = `${outside}^(\\.\\./)+(${others.join('|')})/`;
  const patterns = [{ regex, message: 'Import only from the layers below.' }];
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

/**
 * @param {string} root
 * @param {string[]} layers
 * @param {string[]} outsiders Only the top layer may import these.
 */
const layered = (root, layers, outsiders) =>
  layers.slice(1).flatMap((layer, index) => {
    const others = [
      ...layers
        .slice(0, index + 2)
        .join(' ')
        .split(' '),
      ...outsiders,
    ];
    return layer.split(' ').map((folder) =>
      mayNotImport(
        `${root}/${folder}`,
        others.filter((each) => each !== folder),
      ),
    );
  });

export default {
  plugins: ['typescript', 'unicorn', 'oxc', 'import'],
  categories: { correctness: 'error' },
  rules: {
    eqeqeq: ['error', 'always', { null: 'ignore' }],
    'import/no-cycle': ['error', { ignoreTypes: false }],
  },
  overrides: [
    {
      // These save the platform's methods to patch them, and run where startsWith does not exist.
      files: ['polyfill/**', 'tests/**'],
      rules: {
        'typescript/unbound-method': 'off',
        'unicorn/prefer-string-starts-ends-with': 'off',
      },
    },
    ...layered('polyfill', POLYFILL, ['helpers', 'function-once']),
    mayNotImport('polyfill/helpers', ['entries', 'install', 'browser', 'runtime', 'host']),
    mayNotImport('polyfill/function-once', ['.*']),
    mayNotImport('polyfill/entries', ['harness']),
    mayNotImport('tests/conformance', ['polyfill', 'harness']),
    ...layered('harness', HARNESS, ['scripts', 'tests']),
    mayNotImport('harness/cli', ['karma', 'bench', 'scripts', 'tests']),
  ],
};
